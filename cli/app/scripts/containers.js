// The choice of containers.

/** @import {Container, ContainerChoice, Figures, Standard} from "./types.js" */
import { settings } from "./api.js";
import { byId, element, field, menu, numberInput, redraw, removeButton } from "./elements.js";
import { containerPicture } from "./pictures.js";
import { standardOf, unitsOf } from "./request.js";
import { changed, work } from "./work.js";
import { LENGTH_UNITS, numberText, sizeText } from "./words.js";

const SHRINKS = [
  ["", "No"],
  ["length", "In length"],
  ["height", "In height"],
  ["all", "On all sides"],
];
const ACCESSES = [
  ["door", "Rear door"],
  ["side", "Right side"],
  ["top", "Top"],
];
export const ABOVE_ZERO = { min: "0.001", required: true };

/** @param {ContainerChoice} choice */
export function containerName({ kind, name }) {
  return kind ? (standardOf(kind)?.title ?? kind) : name || "Your own size";
}

/**
 * @param {Figures} figures @param {string} key @param {string} label
 * @param {string} unit @param {Partial<HTMLInputElement>} properties
 */
export function figureField(figures, key, label, unit, properties) {
  const take = (/** @type {number | undefined} */ value) => {
    figures[key] = value;
    changed();
  };
  return field(label, numberInput(figures[key], properties, take), unit);
}

/** @param {Figures} figures @param {string[]} sides @param {string} unit */
export function sideFields(figures, sides, unit) {
  return sides.map((label) => figureField(figures, label.toLowerCase(), label, unit, ABOVE_ZERO));
}

/** @param {() => void} change */
function rearrange(change) {
  change();
  changed();
  drawContainers();
}

/** @param {boolean} checked @param {(checked: boolean) => void} choose @param {import("./elements.js").Content[]} content */
function tile(checked, choose, ...content) {
  const box = element("input", { type: "checkbox", checked });
  box.onchange = () => rearrange(() => choose(box.checked));
  return element("label", "tile", box, ...content);
}

/** @param {Standard} standard */
function namedTile({ container, units, isVehicle }) {
  const { equipment } = work;
  const choice = { kind: container.id, figures: {} };
  const unit = unitsOf(choice).length === "in" ? "in" : "m";
  const sides = [container.length, container.width, container.height].map((side) =>
    numberText((side * LENGTH_UNITS[units.length]) / LENGTH_UNITS[unit], 2),
  );
  const choose = (/** @type {boolean} */ checked) => {
    const others = equipment.usesOwn ? [] : equipment.containers.filter(({ kind }) => kind !== container.id);
    Object.assign(equipment, { usesOwn: false, containers: checked ? [...others, choice] : others });
  };
  return tile(
    !equipment.usesOwn && equipment.containers.some(({ kind }) => kind === container.id),
    choose,
    containerPicture(container, LENGTH_UNITS[units.length], isVehicle),
    element("strong", "", containerName(choice)),
    element("span", "", `${sides.join(" × ")} ${unit}`),
  );
}

/** @param {ContainerChoice} choice */
function ownFields(choice) {
  const name = element("input", {
    value: choice.name ?? "",
    pattern: "[^,]*",
    title: "A name without commas",
    maxLength: 60,
  });
  name.onchange = () => {
    if (name.checkValidity()) choice.name = name.value.trim();
    changed();
  };
  const systems = [
    ["", "cm, kg"],
    ["imperial", "in, lb"],
  ];
  const units = menu(systems, choice.isImperial ? "imperial" : "", (system) =>
    rearrange(() => (choice.isImperial = !!system)),
  );
  const lengths = sideFields(
    choice.figures,
    ["Length", "Width", "Height"],
    unitsOf(choice).length,
  );
  const shrink = menu(SHRINKS, choice.shrink ?? "", (sides) => rearrange(() => (choice.shrink = sides)));
  const { length, weight } = unitsOf(choice);
  const shell = [
    figureField(choice.figures, "tare", "Tare", weight, { placeholder: "optional" }),
    figureField(choice.figures, "wall", "Wall", length, { placeholder: "optional" }),
  ];
  return [field("Name", name), field("Units", units), ...lengths, field("Cut to the load", shrink), ...shell];
}

/** @param {ContainerChoice} choice */
function vehicleFields(choice) {
  const standard = standardOf(choice.kind);
  if (standard && !standard.isVehicle) return [];
  const access = menu(ACCESSES, choice.access ?? standard?.container.access ?? "door", (way) =>
    rearrange(() => (choice.access = way)),
  );
  const limited = standard?.container.axles?.find((axle) => axle.min_share);
  if (!limited?.min_share) return [field("Unloaded from", access)];
  const shares = [
    ["", `At least ${numberText(100 * limited.min_share)}%`],
    ["none", "Any share"],
  ];
  const share = menu(shares, choice.dropsMinShare ? "none" : "", (none) =>
    rearrange(() => (choice.dropsMinShare = !!none)),
  );
  return [field("Unloaded from", access), field(`On the ${limited.id} axle`, share)];
}

/** @param {ContainerChoice} choice */
function chosenRow(choice) {
  const [{ equipment }, { figures }, { weight }] = [work, choice, unitsOf(choice)];
  const payload = standardOf(choice.kind)?.container.max_weight;
  const usualPayload = payload ? numberText(payload) : "no limit";
  const remove = () => rearrange(() => equipment.containers.splice(equipment.containers.indexOf(choice), 1));
  return element(
    "div",
    { className: "chosen", role: "group", ariaLabel: containerName(choice) },
    element(
      "div",
      "fields",
      ...(choice.kind ? [element("strong", "", containerName(choice))] : ownFields(choice)),
      ...vehicleFields(choice),
    ),
    element(
      "div",
      "fields",
      figureField(figures, "count", "How many", "", { min: "1", step: "1", placeholder: "as needed" }),
      figureField(figures, "payload", "Payload", weight, { min: "0.001", placeholder: usualPayload }),
      figureField(figures, "cost", "Cost of each", "", { max: "1000000000", placeholder: "optional" }),
      removeButton(`Remove ${containerName(choice)}`, remove),
    ),
  );
}

/** @param {Container} container */
function fileRow(container) {
  const units = work.source?.own?.units;
  const count =
    container.count === "unlimited" ? "as many as needed" : `${numberText(container.count)} available`;
  const payload =
    container.max_weight !== undefined &&
    `payload ${numberText(container.max_weight)} ${units?.weight ?? ""}`;
  const facts = [sizeText(container, units?.length), payload, count].filter(Boolean).join(" · ");
  return element("div", "chosen", element("strong", "", container.id), element("span", "quiet", facts));
}

export function drawContainers() {
  const [{ equipment }, own] = [work, work.source?.own];
  const ownTile =
    own &&
    tile(
      equipment.usesOwn,
      (checked) => (equipment.usesOwn = checked),
      element("strong", "", "As in the file"),
      element("span", "", work.source?.name),
    );
  redraw(byId("container-kinds"), ownTile, ...settings.containers.map(namedTile));
  redraw(
    byId("containers"),
    ...(own && equipment.usesOwn ? own.containers.map(fileRow) : equipment.containers.map(chosenRow)),
  );
}

export function addOwnContainer() {
  const { equipment } = work;
  const van = { name: "Van", figures: { length: 420, width: 210, height: 220 } };
  rearrange(() =>
    Object.assign(equipment, {
      usesOwn: false,
      containers: [...(equipment.usesOwn ? [] : equipment.containers), van],
    }),
  );
  byId("containers").lastElementChild?.querySelector("input")?.select();
}
