// A field for a number, which takes either decimal mark and any unit, as in "7,2 m".

/** @import {Figure} from "./types.js" */
import { element } from "./elements.js";
import { changed, typed } from "./work.js";
import { LENGTH_UNITS, WEIGHT_UNITS } from "./words.js";

/**
 * @typedef {object} Bounds
 * @property {string} [unit] That of the field's number.
 * @property {number} [least] 0 by default.
 * @property {number} [most]
 * @property {boolean} [isWhole]
 * @property {boolean} [isRequired]
 * @property {string} [placeholder]
 */

const DECIMAL_MARK = (0.5).toLocaleString().includes(",") ? "," : ".";
const LARGEST = 1e9;

/** To three places, if both units measure the same thing. @param {number} number @param {string} from @param {string} to */
export function converted(number, from, to) {
  const units = from in LENGTH_UNITS ? LENGTH_UNITS : WEIGHT_UNITS;
  return Number((from === to ? number : (number * units[from]) / units[to]).toFixed(3));
}

/** The browser's language settles "1,200". @param {string} digits */
function parsed(digits) {
  const readings = [DECIMAL_MARK, DECIMAL_MARK === "." ? "," : "."].flatMap((mark) => {
    const form = new RegExp(`^-?([1-9]\\d{0,2}([^\\d${mark}]\\d{3})+|\\d*)([${mark}]\\d*)?$`);
    return form.test(digits) ? Number(digits.replaceAll(new RegExp(`[^-\\d${mark}]`, "g"), "").replace(mark, ".")) : [];
  });
  return readings[0] ?? NaN;
}

/** The number in the field's unit, or else the text as typed. @param {string} text @param {Bounds} bounds @returns {Figure} */
function figureOf(text, { unit = "", least = 0, most = LARGEST, isWhole, isRequired }) {
  if (text.trim() === "") return isRequired ? "" : undefined;
  const [, digits, own] = /^(-?[\d.,' ]*\d[.,]?) *([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  const number = digits ? converted(parsed(digits), own || unit, unit) : NaN;
  return number >= least && number <= most && (!isWhole || Number.isInteger(number)) ? number : text;
}

/**
 * What is no valid number is passed on as text, so that it is kept and stops the packing.
 * @param {Figure} value @param {Bounds} bounds @param {(value: Figure) => void} take
 */
export function numberInput(value, bounds, take) {
  const input = element("input", { autocomplete: "off", placeholder: bounds.placeholder ?? "" });
  if (!bounds.unit && (bounds.least ?? 0) >= 0) input.inputMode = bounds.isWhole ? "numeric" : "decimal";
  const show = (/** @type {Figure} */ figure) => {
    input.value = typeof figure === "number" ? String(figure).replace(".", DECIMAL_MARK) : (figure ?? "");
    input.ariaInvalid = String(typeof figure === "string");
  };
  input.addEventListener("input", () => {
    take(figureOf(input.value, bounds));
    typed(input);
  });
  input.addEventListener("change", () => {
    show(figureOf(input.value, bounds));
    changed();
  });
  show(value);
  return Object.assign(input, { show });
}
