// Numbers and names as a planner reads them.

/** @import {Problem} from "./types.js" */
import { settings } from "./api.js";

/** Millimetres in each. */
export const LENGTH_UNITS = Object.fromEntries(settings.lengthUnits);
/** Kilograms in each. */
export const WEIGHT_UNITS = Object.fromEntries(settings.weightUnits);

/** @param {number} number @param {number} [places] */
export function numberText(number, places = 3) {
  return number.toLocaleString("en", { maximumFractionDigits: places });
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  const ending = count === 1 ? "" : noun.endsWith("x") ? "es" : "s";
  return `${numberText(count)} ${noun}${ending}`;
}

/** @param {{length: number, width: number, height: number}} sized @param {string} [unit] */
export function sizeText({ length, width, height }, unit = "") {
  return `${[length, width, height].map((side) => numberText(side)).join(" × ")} ${unit}`.trim();
}

/** @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {number} column With 0 for A. @returns {string} */
export function columnLetters(column) {
  const last = String.fromCodePoint(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** @param {string} letters */
export function columnIndex(letters) {
  return [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
}

/** @param {number} volume In the cube of the problem's unit. @param {Problem} problem */
export function volumeText(volume, { units }) {
  if (!units?.length) return numberText(volume, 1);
  const isImperial = ["in", "ft"].includes(units.length);
  const scaled = volume * (LENGTH_UNITS[units.length] / (isImperial ? LENGTH_UNITS.ft : LENGTH_UNITS.m)) ** 3;
  return `${numberText(scaled, scaled < 10 ? 3 : 1)} ${isImperial ? "ft³" : "m³"}`;
}
