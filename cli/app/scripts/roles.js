// What a column can hold, in plain words, and the answers that say so.

/** @import {Answer} from "./types.js" */
import { settings } from "./api.js";
import { correct, reading } from "./work.js";
import { LENGTH_UNITS, WEIGHT_UNITS, columnIndex, columnLetters } from "./words.js";

const LABELS = new Map(settings.columns.map(([, key, label]) => [key, label]));
/** Any other key belongs to one column. */
const SHARED_KEYS = ["ignore", "handling"];
/** @type {Record<string, string>} */
const UNIT_NAMES = {
  mm: "millimetres",
  cm: "centimetres",
  m: "metres",
  in: "inches",
  ft: "feet",
  g: "grams",
  kg: "kilograms",
  t: "tonnes",
  lb: "pounds",
};

/** @param {string} key */
export function roleLabel(key) {
  return LABELS.get(key) ?? key.replace("attributes.", "Attribute ");
}

/** The units that a column of this key may have, and the option that gives one to all that lack it. @param {string} key */
export function unitsOfRole(key) {
  if (["length", "width", "height", "size"].includes(key))
    return { option: "unit", names: Object.keys(LENGTH_UNITS) };
  const isWeight = ["weight", "total_weight", "piece_weight", "max_load"].includes(key);
  return isWeight ? { option: "weight-unit", names: Object.keys(WEIGHT_UNITS) } : null;
}

/** The two sides of a value such as `weight=G.W.`. @param {Answer} answer */
export function pairOf({ value = "" }) {
  const [key, ...rest] = value.split("=");
  return [key, rest.join("=")];
}

/** The column that an answer gives a role, if that is known. @param {Answer & {column?: number}} one */
export function columnOf(one) {
  if (one.option !== "column" || one.column !== undefined) return one.column;
  const header = pairOf(one)[1];
  const named = reading?.tables[0]?.columns.findIndex((column) => column.header === header) ?? -1;
  const rows = reading?.sheets.flatMap((sheet) => Object.values(sheet.rows)) ?? [];
  const headed = () => rows.find((cells) => cells.includes(header))?.indexOf(header);
  const letters = /^([A-Z]{1,3})(:\1)?$/.exec(header)?.[1];
  const lettered = letters ? columnIndex(letters) : undefined;
  return named >= 0 ? named : (headed() ?? lettered);
}

/** Takes an answer in place of any earlier one about the same thing. @param {Answer & {column?: number}} given */
export function answer(given) {
  const next = { ...given, column: columnOf(given) };
  const [key] = pairOf(next);
  /** @param {Answer & {column?: number}} old */
  const isReplaced = (old) => {
    if (old.option !== next.option) return false;
    if (!next.option.startsWith("column")) return true;
    const isSameColumn = old.column !== undefined && old.column === next.column;
    const isSide =
      key === "size" && next.option === "column-unit" && unitsOfRole(pairOf(old)[0])?.option === "unit";
    return isSameColumn || isSide || (pairOf(old)[0] === key && !SHARED_KEYS.includes(key));
  };
  correct((corrections) => {
    // What was said of one sheet's columns means nothing in another.
    const kept = corrections.answers.filter(
      (old) => next.option !== "sheet" || !old.option.startsWith("column"),
    );
    corrections.answers = [...kept.filter((old) => !isReplaced(old)), next];
  });
}

/** @param {number} column @param {string} key */
export function setRole(column, key) {
  const tables = reading?.tables ?? [];
  const letters = columnLetters(column);
  // A letter outlasts an edit of the heading, but would hold in every table of the sheet.
  const header = (tables.length > 1 && tables[0].columns[column]?.header) || `${letters}:${letters}`;
  answer({ option: "column", value: `${key}=${header}`, column });
}

/** An answer as a button says it. @param {Answer & {column?: number}} one */
export function answerText(one) {
  const [[key, rest], value] = [pairOf(one), one.value ?? ""];
  switch (one.option) {
    case "column": {
      const column = columnOf(one);
      const heading = column === undefined ? rest : reading?.tables[0]?.columns[column]?.heading;
      const isLetters =
        /^([A-Z]{1,3}):\1$/.test(rest) || (column !== undefined && rest === columnLetters(column));
      const name = heading || !isLetters ? `“${heading || rest}”` : `Column ${rest.split(":")[0]}`;
      return key === "ignore" ? `Do not read ${name}` : `${name} is: ${roleLabel(key)}`;
    }
    case "column-unit":
      return `${{ size: "Sizes", weight: "Weights" }[key] ?? roleLabel(key)} in ${UNIT_NAMES[rest]}`;
    case "unit":
      return `Sizes in ${UNIT_NAMES[value]}`;
    case "weight-unit":
      return `Weights in ${UNIT_NAMES[value]}`;
    case "decimal":
      return value === "point" ? "Decimal point, as in 1,100.5" : "Decimal comma, as in 1.100,5";
    case "sheet":
      return `Sheet “${value}”`;
    case "skip-unsized":
      return "Leave out rows without a size";
    default:
      return `${one.option === "charset" ? "Encoding" : "Instance"} ${value}`;
  }
}
