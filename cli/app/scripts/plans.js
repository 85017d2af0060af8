// The plans of the work: the one that is shown, and the earlier ones to go back to.

/** @import {KeptPlan, Tally} from "./types.js" */
import { keepFile } from "./storage.js";
import { work } from "./work.js";
import { counted, numberText } from "./words.js";

const MOST_PLANS = 10;

/** @returns {KeptPlan | undefined} */
export function shownPlan() {
  return work.plans[work.shown];
}

/** @param {any} plan @returns {Tally} */
function tallyOf({ problem, containers, unplaced = [], pallets }) {
  const boxesOf = (/** @type {string} */ id) => pallets?.containers[Number(/^pallet (\d+)$/.exec(id)?.[1]) - 1]?.placements.length ?? 1;
  const sum = (/** @type {any[]} */ all, /** @type {(one: any) => number} */ each) => all.reduce((total, one) => total + each(one), 0);
  return {
    loaded: sum(containers, ({ placements }) => sum(placements, ({ item }) => boxesOf(item))),
    left: sum([...unplaced, ...(pallets?.unplaced ?? [])], ({ item, quantity }) => quantity * boxesOf(item)),
    containers: containers.length,
    cost: sum(containers, ({ id }) => problem.containers.find((/** @type {any} */ type) => type.id === id)?.cost ?? 1),
  };
}

/** @param {Blob} json @param {string} request @param {string} outcome @returns {Promise<KeptPlan>} */
export async function keptPlan(json, request, outcome) {
  const bytes = new Uint8Array(await json.arrayBuffer());
  return { file: await keepFile(json), request, outcome, tally: tallyOf(JSON.parse(textOf(bytes))) };
}

/** JSON may come in UTF-16. @param {Uint8Array} bytes */
export function textOf(bytes) {
  return new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[bytes[0]]).decode(bytes);
}

/** Adds a plan, and shows it. @param {KeptPlan} plan */
export function addPlan(plan) {
  work.plans = [...work.plans.slice(1 - MOST_PLANS), plan];
  work.shown = work.plans.length - 1;
}

/** The index of an earlier plan for the same request that leaves less behind, or else costs less. @param {KeptPlan} plan */
export function betterThan({ request, tally: own }) {
  return work.plans.findLastIndex(
    ({ request: other, tally, faults }) => other === request && !faults && own && tally && (tally.left - own.left || tally.cost - own.cost) < 0,
  );
}

/** @param {KeptPlan} plan @param {number} index */
export function planLabel({ tally, base }, index) {
  const facts = tally && `: ${counted(tally.containers, "container")}${tally.left ? `, ${numberText(tally.left)} left over` : ""}`;
  return `Plan ${index + 1}${base ? ", edited" : ""}${facts ?? ""}`;
}
