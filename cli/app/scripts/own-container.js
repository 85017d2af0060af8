// A container or a truck of the user's own: its fields, and making one from a file's.

/** @import {Container, ContainerChoice, Figures, Units} from "./types.js" */
import { element, field, menu } from "./elements.js";
import { converted, numberInput } from "./number-input.js";
import { MEASURES, unitsOf } from "./request.js";
import { changed, typed } from "./work.js";

export const ABOVE_ZERO = { least: 0.001, isRequired: true };
const OPTIONAL = { placeholder: "optional" };
const SHRINKS = [
  ["", "No"],
  ["length", "In length"],
  ["height", "In height"],
  ["all", "On all sides"],
];
const SYSTEMS = [
  ["", "cm, kg"],
  ["imperial", "in, lb"],
];
const AXLE_KINDS = [
  ["0", "Not checked"],
  ["2", "Rigid truck"],
  ["3", "Semi-trailer"],
];

/**
 * @param {Figures} figures @param {string} key @param {string} label
 * @param {string} unit @param {import("./number-input.js").Bounds} bounds
 */
export function figureField(figures, key, label, unit, bounds) {
  return field(label, numberInput(figures[key], { ...bounds, unit }, (value) => (figures[key] = value)), unit);
}

/** @param {Figures} figures @param {string[]} sides @param {string} unit */
export function sideFields(figures, sides, unit) {
  return sides.map((label) => figureField(figures, label.toLowerCase(), label, unit, ABOVE_ZERO));
}

/** @param {ContainerChoice} choice @param {Units} from @param {Units} to */
function convert({ figures, axles = [] }, from, to) {
  for (const own of [figures, ...axles]) {
    for (const [key, value] of Object.entries(own)) {
      const [old, unit] = [from[MEASURES[key]], to[MEASURES[key]]];
      if (typeof value === "number" && old && unit) own[key] = converted(value, old, unit);
    }
  }
}

/** Its obstacles, fixed boxes and attributes have no fields, and are lost. @param {Container} container @param {Units} units */
export function choiceOf(container, units) {
  const { id, length, width, height, count, cost, tare, wall, door, kingpin, max_boxes, access, shrink } = container;
  const limits = { count: Number(count ?? 1) || undefined, payload: container.max_weight, cost, max_boxes };
  /** @type {ContainerChoice} */
  const choice = {
    name: id,
    access,
    shrink: shrink?.length === 3 ? "all" : shrink?.join("+"),
    isImperial: ["in", "ft"].includes(units.length ?? ""),
    isUnitless: !units.length,
    figures: { length, width, height, tare, wall, kingpin, door_width: door?.width, door_height: door?.height, ...limits },
    axles: container.axles?.map(({ x, empty = 0, max, min = 0, min_share = 0 }) => {
      return { position: x, empty_load: empty, greatest_load: max, least_load: min, least_share: 100 * min_share };
    }),
  };
  convert(choice, units, unitsOf(choice));
  return choice;
}

/** @param {ContainerChoice} choice @param {(change: () => void) => void} rearrange */
export function ownFields(choice, rearrange) {
  const [{ figures }, { length, weight }] = [choice, unitsOf(choice)];
  const name = element("input", { value: choice.name ?? "", maxLength: 60, onchange: changed });
  name.oninput = () => {
    choice.name = name.value.trim();
    typed(name);
  };
  const units = menu(SYSTEMS, choice.isImperial ? "imperial" : "", (system) =>
    rearrange(() => {
      choice.isImperial = !!system;
      convert(choice, { length, weight }, unitsOf(choice));
    }),
  );
  const setAxles = (/** @type {string} */ count) => {
    choice.axles = Array.from({ length: Number(count) }, () => ({ position: "", empty_load: "", greatest_load: "" }));
    figures.kingpin = count === "3" ? "" : undefined;
  };
  return [
    field("Name", name),
    !choice.isUnitless && field("Units", units),
    ...sideFields(figures, ["Length", "Width", "Height"], length),
    field("Cut to the load", menu(SHRINKS, choice.shrink ?? "", (sides) => rearrange(() => (choice.shrink = sides)))),
    figureField(figures, "tare", "Tare", weight, OPTIONAL),
    figureField(figures, "wall", "Wall", length, OPTIONAL),
    figureField(figures, "door_width", "Door width", length, { ...OPTIONAL, least: 0.001 }),
    figureField(figures, "door_height", "Door height", length, { ...OPTIONAL, least: 0.001 }),
    field("Axles", menu(AXLE_KINDS, String(choice.axles?.length ?? 0), (count) => rearrange(() => setAxles(count)))),
  ];
}

/** A row for each axle. @param {ContainerChoice} choice */
export function axleRows(choice) {
  const [{ figures, axles = [] }, { length, weight }] = [choice, unitsOf(choice)];
  const names = axles.length === 3 ? ["Steer axle", "Drive axle", "Trailer axles"] : ["Front axle", "Rear axle"];
  const position = { least: -1e6, isRequired: true };
  const row = (/** @type {string} */ name, /** @type {HTMLElement[]} */ ...fields) =>
    element("div", { className: "fields axle", role: "group", ariaLabel: name }, element("strong", "", name), ...fields);
  return [
    ...axles.map((axle, index) =>
      row(
        names[index],
        figureField(axle, "position", "Behind the front wall", length, position),
        figureField(axle, "empty_load", "Load when empty", weight, { isRequired: true }),
        figureField(axle, "greatest_load", "Greatest load", weight, ABOVE_ZERO),
      ),
    ),
    axles.length === 3 && row("Kingpin", figureField(figures, "kingpin", "Behind the front wall", length, position)),
    axles.length > 0 && element("p", "quiet small", "An axle ahead of the front wall has a negative distance."),
  ];
}
