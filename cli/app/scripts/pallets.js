// The choice of a pallet.

/** @import {Figures, PalletChoice} from "./types.js" */
import { settings } from "./api.js";
import { byId, element, redraw } from "./elements.js";
import { ABOVE_ZERO, figureField, sideFields } from "./own-container.js";
import { unitsOf } from "./request.js";
import { changed, work } from "./work.js";
import { LENGTH_UNITS } from "./words.js";

/** At first, by the unit of the fields. @type {Record<string, number>} */
const LOAD_HEIGHTS = { cm: 160, in: 60 };
const OWN_FIGURES = { length: 110, width: 110, height: 160, deck: 13, tare: 20 };

/** @param {string | null} kind @param {string} name @param {string} note */
function option(kind, name, note) {
  const { equipment } = work;
  const radio = element("input", {
    type: "radio",
    name: "pallet",
    checked: (equipment.pallet?.kind ?? null) === kind,
  });
  radio.onchange = () => {
    const figures = kind === "own" ? { ...OWN_FIGURES } : { height: LOAD_HEIGHTS[unitsOf({ kind: kind ?? "" }).length] };
    equipment.pallet = kind ? { kind, figures } : null;
    changed();
    drawPallets();
  };
  return element("label", "option", radio, element("strong", "", name), element("span", "quiet", note));
}

/** @param {PalletChoice} choice */
function palletFields(choice) {
  const [{ kind, figures }, { length, weight }] = [choice, unitsOf(choice)];
  const own = [
    ...sideFields(figures, ["Length", "Width"], length),
    figureField(figures, "deck", "Height when empty", length, { isRequired: true }),
    figureField(figures, "tare", "Weight when empty", weight, {}),
  ];
  return element(
    "div",
    "fields",
    ...(kind === "own" ? own : []),
    figureField(figures, "height", "Load height, without the pallet", length, ABOVE_ZERO),
    figureField(figures, "payload", "Heaviest load", weight, {
      least: 0.001,
      placeholder: kind === "own" ? "no limit" : "as rated",
    }),
    figureField(figures, "overhang", "Overhang on each side", length, { placeholder: "none" }),
    figureField(figures, "max_load", "Weight stacked on a pallet", weight, { placeholder: "no stacking" }),
  );
}

export function drawPallets() {
  const [{ pallet }, own] = [work.equipment, work.source?.own?.pallets];
  redraw(
    byId("pallets"),
    element(
      "div",
      { role: "radiogroup", ariaLabel: "Pallets" },
      own && option(null, "As in the file", own.map(({ id }) => id).join(", ")),
      option(own ? "none" : null, "No pallets", "boxes stand on the floor"),
      ...settings.pallets.map(({ id, title, unit, sides }) => {
        const { length } = unitsOf({ kind: id });
        const shown = sides.map((side) => Math.round((side * LENGTH_UNITS[unit]) / LENGTH_UNITS[length]));
        return option(id, title, `${shown.join(" × ")} ${length}`);
      }),
      option("own", "Your own pallet", "any size"),
    ),
    pallet && pallet.kind !== "none" && palletFields(pallet),
  );
}
