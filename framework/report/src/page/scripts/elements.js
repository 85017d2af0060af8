// Building the document. Text only ever enters it as text nodes, never as markup.

/** @import {Colour} from "./colours.js" */
import { clamp } from "./plan.js";
import { numberText, percentText } from "./words.js";

/** @typedef {Node | string} Content */
/**
 * @template T
 * @typedef {{title: string, cell: (entry: T) => Content, style?: string, when?: boolean}} Column
 */

/** @param {string} id @returns {HTMLElement} */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {Content[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} className @param {() => void} act @param {Content[]} children @returns {HTMLButtonElement}
 */
export function button(className, act, ...children) {
  const made = element("button", className, ...children);
  made.onclick = act;
  return made;
}

/** @param {Colour} colour @returns {HTMLElement} */
export function swatch(colour) {
  const made = element("span", "swatch");
  made.style.background = `rgb(${colour})`;
  return made;
}

/** @param {number} share @returns {HTMLElement} */
export function bar(share) {
  const filled = element("span", "");
  filled.style.width = percentText(clamp(share, 0, 1));
  return element("span", share > 1 ? "bar over" : "bar", filled);
}

/**
 * Buttons of which one is pressed, at first the first.
 * @param {HTMLElement} parent @param {string[]} labels @param {(label: string) => void} choose
 */
export function segments(parent, labels, choose) {
  /** @param {number} chosen */
  const press = (chosen) => {
    [...parent.children].forEach((one, index) => one.setAttribute("aria-pressed", `${index === chosen}`));
  };
  parent.append(...labels.map((label, index) => button("", () => (press(index), choose(label)), label)));
  press(0);
}

/**
 * Appends the first entries to `parent`, and returns a button that doubles their number.
 * @template T
 * @param {HTMLElement} parent @param {T[]} entries @param {number} atFirst
 * @param {(entry: T) => HTMLElement} render @returns {HTMLElement}
 */
export function appendSome(parent, entries, atFirst, render) {
  let shown = 0;
  const extend = () => {
    const next = entries.slice(shown, shown + Math.max(atFirst, shown));
    for (const entry of next) parent.append(render(entry));
    shown += next.length;
    more.textContent = `Show more (${numberText(entries.length - shown)} not shown)`;
    more.hidden = shown === entries.length;
  };
  const more = button("more link", extend);
  extend();
  return more;
}

/**
 * @template T
 * @param {Column<T>[]} columns @param {T[]} entries @param {number} atFirst
 * @param {(entry: T) => void} [choose] What a click on a row does.
 * @returns {HTMLElement}
 */
export function table(columns, entries, atFirst, choose) {
  const shown = columns.filter((column) => column.when ?? true);
  const titles = shown.map(({ title, style }) => element("th", style ?? "", title));
  const body = element("tbody", "");
  const more = appendSome(body, entries, atFirst, (entry) => {
    const cells = shown.map(({ cell, style }) => element("td", style ?? "", cell(entry)));
    const row = element("tr", choose ? "choice" : "", ...cells);
    if (choose) {
      row.tabIndex = 0;
      row.onclick = () => choose(entry);
      row.onkeydown = (event) => void (["Enter", " "].includes(event.key) && (event.preventDefault(), choose(entry)));
    }
    return row;
  });
  const head = element("thead", "", element("tr", "", ...titles));
  return element("div", "", element("div", "table", element("table", "", head, body)), more);
}

/** @param {string} title @param {string} note @param {HTMLElement} content @returns {HTMLElement} */
export function card(title, note, content) {
  const head = element("div", "toolbar", element("h2", "", title), element("span", "quiet", note));
  return element("section", "card", head, content);
}
