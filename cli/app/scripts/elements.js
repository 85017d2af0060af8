// Building the document. Text only ever enters it as text nodes, never as markup.

/** @typedef {Node | string | false | null | undefined} Content */

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id @param {new () => T} [_kind] @returns {T}
 */
export function byId(id, _kind) {
  return /** @type {T} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Partial<HTMLElementTagNameMap[Tag]>} properties Or only the class.
 * @param {Content[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, typeof properties === "string" ? { className: properties } : properties);
  fill(made, ...children);
  return made;
}

/** @param {Element} parent @param {Content[]} children */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.flatMap((child) => child || []));
}

const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_PIXELS = 4;
/** @type {MouseEvent | null} */
let lastClick = null;

/** Not every browser counts the clicks once the target has changed. A key's click has no count. @param {MouseEvent} event */
function isSecondClick(event) {
  const first = lastClick;
  lastClick = event;
  if (!first || event.detail === 0) return false;
  const isNear = Math.hypot(event.screenX - first.screenX, event.screenY - first.screenY) <= DOUBLE_CLICK_PIXELS;
  return event.detail > 1 || (isNear && event.timeStamp - first.timeStamp < DOUBLE_CLICK_MS);
}

/**
 * The second click of a double click is dropped, as it lands on whatever has taken the button's place.
 * @param {string} className @param {string} label @param {() => unknown} act
 */
export function button(className, label, act) {
  return element("button", { type: "button", className, onclick: (event) => isSecondClick(event) || act() }, label);
}

/** @param {string} label What is removed. @param {() => unknown} act */
export function removeButton(label, act) {
  return Object.assign(button("plain", "×", act), { ariaLabel: label, title: label });
}

/**
 * @param {string[][]} choices Each value with its label.
 * @param {string} value @param {(value: string) => void} choose
 */
export function menu(choices, value, choose) {
  const made = element("select", "", ...choices.map(([own, label]) => new Option(label, own)));
  made.value = value;
  // Keys change a closed menu at each step. The choice is made when Enter is pressed or the menu is left.
  let [isKeyDown, before] = [false, /** @type {string | null} */ (null)];
  const commit = () => {
    if (before !== null && before !== made.value) choose(made.value);
    before = null;
  };
  made.addEventListener("keydown", ({ key }) => {
    isKeyDown = !["Enter", "Escape", "Tab", " "].includes(key);
    if (isKeyDown) before ??= made.value;
    else if (key === "Escape") made.value = before ?? made.value;
    else if (key === "Enter") commit();
  });
  for (const type of ["keyup", "pointerdown"]) made.addEventListener(type, () => (isKeyDown = false));
  made.addEventListener("blur", commit);
  made.addEventListener("change", () => {
    if (isKeyDown) return;
    before = null;
    choose(made.value);
  });
  return made;
}

/** @param {string} label @param {HTMLElement} control @param {string} [unit] */
export function field(label, control, unit) {
  const box = unit ? element("span", "with-unit", control, element("span", "", unit)) : control;
  return element("label", "field", element("span", "", label), box);
}

/**
 * Redraws a part of the page, and puts the focus back on the control that has taken the old one's place.
 * @param {HTMLElement} parent @param {Content[]} children
 */
export function redraw(parent, ...children) {
  const controls = () => [...parent.querySelectorAll("input, select, button")];
  const focused = controls().findIndex((control) => control === document.activeElement);
  fill(parent, ...children);
  if (focused < 0) return;
  const heir =
    controls()[focused] ?? controls().at(-1) ?? parent.closest(".step")?.querySelector(".bar .primary");
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/** @param {string} title @param {string} text @param {string} yes @returns {Promise<boolean>} */
export function ask(title, text, yes) {
  const dialog = byId("ask-dialog", HTMLDialogElement);
  [byId("ask-title").textContent, byId("ask-text").textContent, byId("ask-yes").textContent] = [title, text, yes];
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(!!dialog.returnValue), { once: true }));
}

/** Shows a message above the step. @param {string} text @param {string[]} [lines] @param {"" | "plain"} [tone] */
export function notify(text, lines = [], tone = "") {
  byId("notice").className = `notice ${tone}`;
  const list = lines.length > 0 && element("ul", "", ...lines.map((line) => element("li", "", line)));
  byId("notice").hidden = text === "";
  fill(byId("notice-text"), text, list);
}

/**
 * An event's handler, whose failure is shown to the user.
 * @template {unknown[]} Arguments
 * @param {(...all: Arguments) => Promise<unknown>} act @returns {(...all: Arguments) => void}
 */
export function guarded(act) {
  return (...all) => void act(...all).catch((error) => notify(error.message));
}
