// The choice of rules. One that the user has not set is as the file has it.

/** @import {Rules} from "./types.js" */
import { button, byId, element, menu, redraw } from "./elements.js";
import { numberInput } from "./number-input.js";
import { LENGTH_RULES } from "./request.js";
import { changed, knownProblem, work } from "./work.js";
import { LENGTH_UNITS, numberText } from "./words.js";

const SUPPORTS = [1, 0.9, 0.75, 0.5, 0];
const BALANCES = [0.02, 0.05, 0.1];
const MOST_CLASSES = 40;

/** @returns {Rules} */
function rulesInForce() {
  const own = work.source?.own;
  /** @type {Rules} */
  const rules = { support: 1, ...own?.rules };
  for (const key of LENGTH_RULES) {
    const length = rules[key];
    if (typeof length === "number") rules[key] = Number((length * LENGTH_UNITS[own?.units?.length ?? "mm"]).toFixed(3));
  }
  return { ...rules, ...work.equipment.rules };
}

/** @param {Rules} rules */
function set(rules) {
  Object.assign(work.equipment.rules, rules);
  changed();
}

/** @param {string} title @param {string} note @param {HTMLElement} control */
function rule(title, note, control) {
  return element(
    "label",
    "rule",
    element("span", "", element("strong", "", title), element("span", "quiet", note)),
    control,
  );
}

/** @param {"heavy_below" | "guillotine" | "interlock"} key */
function toggle(key) {
  const box = element("input", { type: "checkbox", role: "switch", checked: !!rulesInForce()[key] });
  box.onchange = () => set({ [key]: box.checked });
  return box;
}

/** @param {(typeof LENGTH_RULES)[number]} key @param {0 | null} none The value that drops the rule. */
function millimetres(key, none) {
  const length = rulesInForce()[key] ?? none;
  const shown = length === none ? undefined : (length ?? undefined);
  const input = numberInput(shown, { unit: "mm", placeholder: "none" }, (value) => Object.assign(work.equipment.rules, { [key]: value ?? none }));
  return element("span", "with-unit", input, element("span", "", "mm"));
}

/** @param {number} share */
function percent(share) {
  return `${numberText(100 * share)}%`;
}

/** @param {number} support */
function supportMenu(support) {
  const label = (/** @type {number} */ share) =>
    ({ 1: "All of it", 0: "Any part, or none" })[share] ?? `At least ${percent(share)}`;
  const choices = [...new Set([...SUPPORTS, support])].map((share) => [String(share), label(share)]);
  return menu(choices, String(support), (share) => set({ support: Number(share) }));
}

/** @param {number | null | undefined} balance */
function balanceMenu(balance) {
  const shares = [...new Set(BALANCES.concat(balance ?? []))].map((share) => [
    String(share),
    `Within ${percent(share)}`,
  ]);
  return menu([["", "Anywhere"], ...shares], String(balance ?? ""), (share) =>
    set({ balance: share ? Number(share) : null }),
  );
}

/** @param {string[][]} apart */
function apartRule(apart) {
  // A comma would part a name in two.
  const classes = [...new Set([...(knownProblem?.items.flatMap((item) => item.class ?? []) ?? []), ...apart.flat()])].filter(
    (name) => !name.includes(","),
  );
  if (classes.length < 2) return null;
  const lists = apart.length > 0 ? structuredClone(apart) : [[]];
  const line = (/** @type {string[]} */ list, /** @type {number} */ index) => {
    const boxes = classes.slice(0, MOST_CLASSES).map((name) => {
      const box = element("input", { type: "checkbox", checked: list.includes(name) });
      box.onchange = () => {
        lists[index] = box.checked ? [...lists[index], name] : lists[index].filter((other) => other !== name);
        set({ apart: lists });
      };
      return element("label", "", box, name);
    });
    return element("div", { className: "classes", role: "group", ariaLabel: `Set ${index + 1}` }, ...boxes);
  };
  const add = button("link", "+ Another set", () => {
    set({ apart: [...lists, []] });
    drawRules();
  });
  const words = [
    element("strong", "", "Keep apart"),
    element("span", "quiet", "No container holds two of the classes ticked in one set."),
  ];
  return element("div", "rule", element("span", "", ...words, ...lists.map(line), add));
}

export function drawRules() {
  const { support = 1, balance, apart = [] } = rulesInForce();
  const hasStops = new Set(knownProblem?.items.map((item) => item.stop ?? 1)).size > 1;
  const hasUnit = !work.source?.own || !!work.source.own.units?.length || !!knownProblem?.units?.length;
  // A rule that is set keeps its control, also while it is refused.
  const shows = (/** @type {string} */ key, isOfUse = true) => key in work.equipment.rules || (hasUnit && isOfUse);
  redraw(
    byId("rules"),
    rule("Support", "How much of a box's base must rest on something.", supportMenu(support)),
    rule(
      "Balance",
      "How near the middle the centre of gravity must be. The CTU Code asks for 5%.",
      balanceMenu(balance),
    ),
    shows("clearance") &&
      rule("Gap between boxes", "Room for bulging cartons, or for handling.", millimetres("clearance", 0)),
    shows("headroom") &&
      rule("Headroom", "Room to lift a load, under the roof and the door's top.", millimetres("headroom", 0)),
    shows("reach", hasStops) &&
      rule("Reach", "How far a crew may reach past a later stop's cargo.", millimetres("reach", null)),
    rule("Heavy boxes below", "No box ever rests on a lighter one.", toggle("heavy_below")),
    rule("Interlock the layers", "Prefer boxes that rest on two or more, like bricks.", toggle("interlock")),
    rule("Straight cuts", "The load comes apart in whole walls, layers and stacks.", toggle("guillotine")),
    apartRule(apart),
  );
}
