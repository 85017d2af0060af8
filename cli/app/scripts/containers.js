// The choice of containers.

/** @import {Container, ContainerChoice, Standard} from "./types.js" */
import { settings } from "./api.js";
import { ask, button, byId, element, field, guarded, menu, notify, redraw, removeButton } from "./elements.js";
import { axleRows, choiceOf, figureField, ownFields } from "./own-container.js";
import { containerPicture } from "./pictures.js";
import { standardOf, unitsOf } from "./request.js";
import { fleet } from "./storage.js";
import { changed, replace, work } from "./work.js";
import { LENGTH_UNITS, numberText, sizeText } from "./words.js";

const ACCESSES = [
  ["door", "Rear door"],
  ["side", "Right side"],
  ["top", "Top"],
];

/** @param {ContainerChoice} choice */
export function containerName({ kind, name }) {
  return kind ? (standardOf(kind)?.title ?? kind) : name || "Your own size";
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

/** One of the user's own, kept from an earlier list. @param {ContainerChoice} kept */
function keptTile(kept) {
  const { equipment } = work;
  const others = equipment.usesOwn ? [] : equipment.containers.filter(({ name }) => name !== kept.name);
  const { length, width, height } = kept.figures;
  return tile(
    !equipment.usesOwn && others.length < equipment.containers.length,
    (checked) => Object.assign(equipment, { usesOwn: false, containers: checked ? [...others, kept] : others }),
    element("strong", "", containerName(kept)),
    element("span", "", `${length} × ${width} × ${height} ${unitsOf(kept).length}`),
    button("link", "Forget", () => rearrange(() => fleet.set(fleet.get().filter(({ name }) => name !== kept.name)))),
  );
}

/** How many there are is a matter of one shipment, and is not kept. @param {ContainerChoice} choice */
function keep(choice) {
  const others = fleet.get().filter(({ name }) => name !== choice.name);
  fleet.set([...others, { ...choice, figures: { ...choice.figures, count: undefined } }]);
  notify(`“${containerName(choice)}” is kept in this browser, for all later lists.`, [], "plain");
  drawContainers();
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
      ...(choice.kind ? [element("strong", "", containerName(choice))] : ownFields(choice, rearrange)),
      ...vehicleFields(choice),
    ),
    ...axleRows(choice),
    element(
      "div",
      "fields",
      !choice.kind && button("", "Keep for next time", () => keep(choice)),
      figureField(figures, "count", "How many", "", { least: 1, isWhole: true, placeholder: "as needed" }),
      figureField(figures, "payload", "Payload", weight, { least: 0.001, placeholder: usualPayload }),
      figureField(figures, "cost", "Cost of each", "", { placeholder: "optional" }),
      removeButton(`Remove ${containerName(choice)}`, remove),
    ),
  );
}

/** @param {Container} container */
function fileRow(container) {
  const units = work.source?.own?.units;
  const count =
    container.count === "unlimited" ? "as many as needed" : `${numberText(container.count ?? 1)} available`;
  const payload =
    container.max_weight !== undefined &&
    `payload ${numberText(container.max_weight)} ${units?.weight ?? ""}`;
  const cost = container.cost !== undefined && `cost ${numberText(container.cost)}`;
  const facts = [sizeText(container, units?.length), payload, count, cost].filter(Boolean).join(" · ");
  return element("div", "chosen", element("strong", "", container.id), element("span", "quiet", facts));
}

/** Turns the file's containers into choices that have fields. @param {import("./types.js").Problem} own */
async function editOwn({ containers, units = {} }) {
  const hasMore = containers.some((one) => one.obstacles?.length || one.fixed?.length || one.attributes);
  const text = "Their obstacles, fixed boxes and attributes cannot be edited here, and are left out.";
  if (hasMore && !(await ask("Edit the file's containers?", text, "Edit them"))) return;
  replace({ equipment: { ...work.equipment, usesOwn: false, containers: containers.map((one) => choiceOf(one, units)) } });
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
  redraw(byId("container-kinds"), ownTile, ...settings.containers.map(namedTile), ...fleet.get().map(keptTile));
  redraw(
    byId("containers"),
    ...(own && equipment.usesOwn ? own.containers.map(fileRow) : equipment.containers.map(chosenRow)),
    own && equipment.usesOwn && button("link", "Edit these containers", guarded(() => editOwn(own))),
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
