// From the user's choices to the parameters of a request.

/** @import {ContainerChoice, Corrections, Equipment, Figures, PalletChoice, Rules, Work} from "./types.js" */
import { settings } from "./api.js";

/** The rules that the user gives in millimetres. */
export const LENGTH_RULES = /** @type {const} */ (["clearance", "headroom", "reach"]);

/** @param {string} [kind] */
export function standardOf(kind) {
  return settings.containers.find(({ container }) => container.id === kind);
}

/** The units of a choice's fields. @param {{kind?: string, isImperial?: boolean}} choice */
export function unitsOf({ kind, isImperial }) {
  isImperial ??= (standardOf(kind)?.units.length ?? settings.pallets.find(({ id }) => id === kind)?.unit) === "in";
  return isImperial ? { length: "in", weight: "lb" } : { length: "cm", weight: "kg" };
}

/** @param {string} shape @param {Figures} figures @param {{length: string, weight: string}} units */
function withSettings(shape, figures, { length, weight }) {
  const units = { payload: weight, tare: weight, max_load: weight, deck: length, overhang: length, wall: length, cost: "" };
  const given = Object.entries(units).filter(([key]) => figures[key] !== undefined);
  return [shape, ...given.map(([key, unit]) => `${key}=${figures[key]}${unit}`)].join(",");
}

/** @param {Figures} figures @param {string} unit */
function sides({ length, width, height }, unit) {
  return `${length}x${width}x${height}${unit}`;
}

/** @param {ContainerChoice} choice */
function containerText(choice) {
  const [{ kind, name, shrink, access, dropsMinShare, figures }, units] = [choice, unitsOf(choice)];
  const others = [
    `count=${figures.count ?? "unlimited"}`,
    name && `name=${name}`,
    shrink && `shrink=${shrink}`,
    access && `access=${access}`,
    dropsMinShare && "min_share=none",
  ];
  return [withSettings(kind ?? sides(figures, units.length), figures, units), ...others.filter(Boolean)].join(
    ",",
  );
}

/** @param {PalletChoice} choice */
function palletText(choice) {
  const [{ kind, figures }, units] = [choice, unitsOf(choice)];
  const shape =
    kind === "own"
      ? `${sides(figures, units.length)},name=own-pallet`
      : `${kind}:${figures.height}${units.length}`;
  return withSettings(shape, figures, units);
}

/** @param {Rules} rules @returns {string[]} */
function ruleTexts({ apart, ...others }) {
  const unit = (/** @type {string} */ key) => (LENGTH_RULES.some((own) => own === key) ? "mm" : "");
  // A gap of 0 is none, and needs no unit of the cargo.
  const isNone = (/** @type {string} */ key, /** @type {unknown} */ value) =>
    value === null || (value === 0 && ["clearance", "headroom"].includes(key));
  return [
    ...Object.entries(others).map(([key, value]) => `${key}=${isNone(key, value) ? "none" : value + unit(key)}`),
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
  const whole = bands.filter(({ up_to, price }) => up_to !== undefined && price !== undefined);
  if (whole.length === 0) return [];
  return [
    ["tariff", whole.map(({ up_to, price }) => `${up_to}kg=${price}`).join(",")],
    ...(divisor ? [["divisor", `${divisor}cm3/kg`]] : []),
  ];
}

/** @param {Corrections} corrections @returns {string[][]} */
function correctionFields({ answers, edits }) {
  return [
    ...answers.map(({ option, value = "" }) => [option, value]),
    ...Object.entries(edits).map(([place, text]) => ["edit", `${place}=${text}`]),
  ];
}

/** The cargo is read with the list's own quantities, to show them beside the user's. @param {Work} work */
export function readingFields(work) {
  return [...correctionFields(work.corrections), ...equipmentFields(work.equipment)];
}

/** @param {Work} work */
export function packingFields(work) {
  const quantities = work.corrections.quantities.map(({ id, wanted }) => ["quantity", `${id}=${wanted}`]);
  return [...readingFields(work), ...quantities];
}

/** It differs for any two requests of one file that may give different plans. @param {Work} work */
export function requestOf(work) {
  return JSON.stringify(packingFields(work));
}
