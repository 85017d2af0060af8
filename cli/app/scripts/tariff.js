// A carrier's tariff, for parcels.

/** @import {Figures} from "./types.js" */
import { button, byId, element, field, redraw, removeButton } from "./elements.js";
import { numberInput } from "./number-input.js";
import { ABOVE_ZERO, figureField } from "./own-container.js";
import { changed, work } from "./work.js";

/** @param {(bands: Figures[]) => unknown} change */
function changeBands(change) {
  work.equipment.tariff ??= { bands: [] };
  change(work.equipment.tariff.bands);
  changed();
  drawTariff();
}

/** @param {Figures} band @param {number} index */
function bandRow(band, index) {
  return element(
    "div",
    { className: "fields", role: "group", ariaLabel: `Band ${index + 1}` },
    figureField(band, "up_to", "Up to", "kg", ABOVE_ZERO),
    figureField(band, "price", "Price", "", { isRequired: true }),
    removeButton(`Remove band ${index + 1}`, () => changeBands((bands) => bands.splice(index, 1))),
  );
}

export function drawTariff() {
  const tariff = work.equipment.tariff ?? { bands: [] };
  const divisor = numberInput(tariff.divisor, { least: 1, placeholder: "weight only" }, (value) => (tariff.divisor = value));
  const isInFile = !!work.source?.own?.tariff && tariff.bands.length === 0;
  redraw(
    byId("tariff"),
    isInFile && element("p", "quiet", "The file has a tariff. Bands that you add take its place."),
    ...tariff.bands.map(bandRow),
    tariff.bands.length > 0 && element("div", "fields", field("Divisor", divisor, "cm³/kg")),
    button("link", "+ Add a band", () => changeBands((bands) => bands.push({ up_to: "", price: "" }))),
  );
}
