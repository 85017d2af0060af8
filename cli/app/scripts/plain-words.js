// The server's findings name options. Here they name the app's controls.

/** @import {Answer, Finding, Fragment} from "./types.js" */
import { pairOf, roleLabel } from "./roles.js";
import { reading } from "./work.js";
import { sentence } from "./words.js";

/** @type {Record<string, string>} */
const CONTROLS = {
  container: "the choice of containers",
  pallet: "the choice of a pallet",
  rule: "the choice under Rules",
  tariff: "the tariff",
  divisor: "“Divisor” under the tariff",
  support: "“Support” under Rules",
  unit: "“Sizes without a unit” under “How it was read”",
  "weight-unit": "“Weights without a unit” under “How it was read”",
  decimal: "“Decimal mark” under “How it was read”",
  charset: "“Encoding” under “How it was read”",
  instance: "“Instance” under “How it was read”",
  sheet: "the Sheet menu",
  "column-unit": "the unit's menu above the column",
};

/** @param {Answer} one */
function controlText(one) {
  if (one.option !== "column") return CONTROLS[one.option] ?? one.option;
  return one.value ? `“${roleLabel(pairOf(one)[0])}” in the menu above a column` : "the menu above a column";
}

/** There is one file, and mostly one sheet. @param {Fragment} fragment */
function fragmentText({ text = "", sheet, option }) {
  if (option) return controlText(option);
  return sheet !== undefined && reading?.sheets.length !== 1 ? `sheet “${sheet}”: ` : text;
}

/** Its place, its cause and its remedies. Its answers are shown as buttons. @param {Finding} finding */
export function findingText({ code, statement, remedies, answers }) {
  if (code === "no_unit" && answers.length > 0 && !reading?.problem)
    return `In which unit are the ${answers[0].option === "unit" ? "sizes" : "weights"}? The list does not say.`;
  const advice = remedies.map(({ action, options }) => `${action} ${[...new Set(options.map(controlText))].join(" or ")}`);
  return sentence([statement.map(fragmentText).join(""), ...advice].join("; "));
}

/** Why a reading has no problem. @param {import("./types.js").Reading} refused @returns {Finding} */
export function refusalOf({ error, refusal: text }) {
  return error ?? { code: "general", statement: [{ text }], remedies: [], rows: [], columns: [], answers: [] };
}
