// From the user's choices to the parameters of a request.

/** @import {ContainerChoice, Corrections, Equipment, Figures, PalletChoice, Rules, Work} from "./types.js" */
import { settings } from "./api.js";

export const TYPED_NAME = "New list";
/** The rules that the user gives in millimetres. */
export const LENGTH_RULES = /** @type {const} */ (["clearance", "headroom", "reach"]);

/** @param {string} [kind] */
export function standardOf(kind) {
  return settings.containers.find(({ container }) => container.id === kind);
}

/** The units of a choice's fields. @param {{kind?: string, isImperial?: boolean, isUnitless?: boolean}} choice */
export function unitsOf({ kind, isImperial, isUnitless }) {
  if (isUnitless) return { length: "", weight: "" };
  isImperial ??= (standardOf(kind)?.units.length ?? settings.pallets.find(({ id }) => id === kind)?.unit) === "in";
  return isImperial ? { length: "in", weight: "lb" } : { length: "cm", weight: "kg" };
}

/** What each figure of a container, a pallet or an axle measures. @type {Record<string, "length" | "weight">} */
export const MEASURES = Object.fromEntries([
  ...["length", "width", "height", "deck", "overhang", "wall", "door_width", "door_height", "kingpin", "position"].map((key) => [key, "length"]),
  ...["payload", "tare", "max_load", "empty_load", "greatest_load", "least_load"].map((key) => [key, "weight"]),
]);

/** A figure with its unit. One that is not valid stops the packing, and reads as 1 until then. @param {Figures} figures @param {string} key @param {{length: string, weight: string}} units */
function measure(figures, key, units) {
  return `${typeof figures[key] === "number" ? figures[key] : 1}${units[MEASURES[key]] ?? ""}`;
}

/** @param {string} shape @param {Figures} figures @param {{length: string, weight: string}} units */
function withSettings(shape, figures, units) {
  const keys = ["payload", "tare", "max_load", "deck", "overhang", "wall", "cost", "max_boxes"];
  const given = keys.filter((key) => typeof figures[key] === "number");
  return [shape, ...given.map((key) => `${key}=${measure(figures, key, units)}`)].join(",");
}

/** @param {Figures} figures @param {string} unit */
function sides(figures, unit) {
  return ["length", "width", "height"].map((key) => measure(figures, key, { length: "", weight: "" })).join("x") + unit;
}

/** @param {ContainerChoice} choice */
function vehicleSettings(choice) {
  const [{ figures, axles = [] }, units] = [choice, unitsOf(choice)];
  const hasDoor = figures.door_width ?? figures.door_height;
  const door = ["width", "height"].map((side) => Number(figures[`door_${side}`] ?? figures[side]) || 1);
  const whole = axles.filter((axle) => Object.values(axle).every((figure) => typeof figure !== "string"));
  const names = axles.length === 3 ? ["steer", "drive", "trailer"] : ["front", "rear"];
  const axleText = (/** @type {Figures} */ axle, /** @type {number} */ index) => {
    const keys = ["position", "empty_load", "greatest_load", "least_load"].filter((key) => key in axle);
    const share = axle.least_share ? `,min_share=${names[index]}:${axle.least_share}%` : "";
    return `axle=${[names[index], ...keys.map((key) => measure(axle, key, units))].join(":")}${share}`;
  };
  return [
    hasDoor && `door=${door.join("x")}${units.length}`,
    ...(whole.length === axles.length ? axles.map(axleText) : []),
    whole.length === 3 && `kingpin=${measure(figures, "kingpin", units)}`,
  ];
}

/** @param {ContainerChoice} choice */
function containerText(choice) {
  const [{ kind, name, shrink, access, dropsMinShare, figures }, units] = [choice, unitsOf(choice)];
  const others = [
    `count=${Number(figures.count) || "unlimited"}`,
    name && `name=${name.replaceAll(",", "")}`,
    shrink && `shrink=${shrink}`,
    access && `access=${access}`,
    dropsMinShare && "min_share=none",
    ...vehicleSettings(choice),
  ];
  return [withSettings(kind ?? sides(figures, units.length), figures, units), ...others.filter(Boolean)].join(
    ",",
  );
}

/** @param {PalletChoice} choice */
function palletText(choice) {
  const [{ kind, figures }, units] = [choice, unitsOf(choice)];
  if (kind === "none") return kind;
  const shape =
    kind === "own"
      ? `${sides(figures, units.length)},name=own-pallet`
      : `${kind}:${measure(figures, "height", units)}`;
  return withSettings(shape, figures, units);
}

/** @param {Rules} rules @returns {string[]} */
function ruleTexts({ apart, ...others }) {
  const unit = (/** @type {string} */ key) => (LENGTH_RULES.some((own) => own === key) ? "mm" : "");
  // A gap of 0 is none, and needs no unit of the cargo.
  const isNone = (/** @type {string} */ key, /** @type {unknown} */ value) =>
    value === null || (value === 0 && ["clearance", "headroom"].includes(key));
  return [
    ...Object.entries(others).filter(([, value]) => typeof value !== "string").map(([key, value]) => `${key}=${isNone(key, value) ? "none" : value + unit(key)}`),
    ...(apart ? ["none", ...apart.filter((list) => list.length > 1)].map((list) => `apart=${list}`) : []),
  ];
}

/** @param {Equipment} equipment @returns {string[][]} */
function equipmentFields({ usesOwn, containers, pallet, rules, tariff }) {
  // Without a container the reader would not ask for the units that one will need.
  const named = containers.length > 0 ? containers.map(containerText) : ["40hc"];
  return [
    ...(usesOwn ? [] : named).map((text) => ["container", text]),
    ...(pallet ? [["pallet", palletText(pallet)]] : []),
    ...ruleTexts(rules).map((text) => ["rule", text]),
    ...tariffFields(tariff),
  ];
}

/** A band counts once it has both figures. @param {Equipment["tariff"]} tariff @returns {string[][]} */
function tariffFields({ bands, divisor } = { bands: [] }) {
  const whole = bands.filter(({ up_to, price }) => typeof up_to === "number" && typeof price === "number");
  if (whole.length === 0) return [];
  return [
    ["tariff", whole.map(({ up_to, price }) => `${up_to}kg=${price}`).join(",")],
    ...(typeof divisor === "number" ? [["divisor", `${divisor}cm3/kg`]] : []),
  ];
}

/** In a typed list, a row without a quantity is one box. @param {Corrections["edits"]} edits */
function withSingleBoxes(edits) {
  const rows = Object.keys(edits).filter((place) => /^1!C\d+$/.test(place) && place !== "1!C1");
  return "1!B1" in edits ? edits : { ...Object.fromEntries(rows.map((place) => [place.replace("C", "B"), "1"])), ...edits };
}

/** @typedef {Pick<Work, "source" | "corrections" | "equipment">} Choices */

/** The cargo is read with the list's own quantities, to show them beside the user's. @param {Choices} work */
export function readingFields({ source, corrections: { answers, edits }, equipment }) {
  const cells = Object.entries(source?.name === TYPED_NAME ? withSingleBoxes(edits) : edits);
  return [
    ...answers.map(({ option, value = "" }) => [option, value]),
    ...cells.map(([place, text]) => ["edit", `${place}=${text}`]),
    ...equipmentFields(equipment),
  ];
}

/** It differs for any two requests of one file that may give different plans. @param {Choices} work */
export function requestOf(work) {
  const quantities = work.corrections.quantities.map(({ key, wanted }) => ["quantity", `${key}=${wanted}`]);
  return JSON.stringify([...readingFields(work), ...quantities, ...(work.corrections.extras ?? [])]);
}
