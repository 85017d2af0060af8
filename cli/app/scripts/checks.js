// What stops the packing, and what deserves a look before it.

/** @import {Container, Item, Problem, Reading} from "./types.js" */
import { settings } from "./api.js";
import { findingText, refusalOf } from "./plain-words.js";
import { boxesToLoad, changeOf } from "./quantities.js";
import { work } from "./work.js";
import { counted, numberText, sizeText } from "./words.js";

const UNIT_HINT = "You can type a size with its unit, as in 7.2 m.";

/** The first field that holds no valid number, in words. @param {Item[]} items */
function invalidField(items) {
  const { usesOwn, containers, pallet, rules, tariff } = work.equipment;
  const chosen = usesOwn ? [] : containers;
  const groups = [
    ...chosen.flatMap(({ figures, axles = [] }) => [figures, ...axles]),
    pallet?.figures ?? {},
    rules,
    { divisor: tariff?.divisor },
    ...(tariff?.bands ?? []),
    ...items.filter(changeOf).map((item) => ({ [`number of boxes of ${item.id}`]: changeOf(item)?.wanted })),
  ];
  const [key, text] = groups.flatMap(Object.entries).find(([, value]) => typeof value === "string") ?? [];
  const name = key?.replaceAll("_", " ");
  if (key) return text ? `“${text}” is no valid ${name}.` : `The ${name} is missing.`;
  const named = chosen.find((choice) => choice.name?.includes(","));
  return named && `The name “${named.name}” has a comma, which moapack uses to separate a container's settings.`;
}

/** Whatever way up it may stand. @param {Item} item @param {Container[]} rooms */
function fits(item, rooms) {
  const sorted = (/** @type {Item | Container} */ { length, width, height }) => [length, width, height].toSorted((a, b) => a - b);
  return rooms.some((room) => sorted(room).every((side, index) => sorted(item)[index] <= side));
}

/** @param {Problem} problem */
function misfit({ items, containers, pallets, units }) {
  const sizes = (/** @type {Container[]} */ rooms) => rooms.map((room) => sizeText(room, units?.length)).join(" or ");
  if (!items.some((item) => fits(item, containers))) return `No box fits into ${sizes(containers)}. ${UNIT_HINT}`;
  const fitsNone = pallets?.length && !items.some((item) => item.loose || fits(item, pallets));
  return fitsNone ? `No box fits on a pallet with room for ${sizes(pallets)}. ${UNIT_HINT}` : null;
}

/** Why the work cannot be packed, if it cannot. @param {Reading} reading */
export function obstacle(reading) {
  const { questions, refusal, problem } = reading;
  const { usesOwn, containers } = work.equipment;
  const boxes = problem?.items.reduce((sum, item) => sum + boxesToLoad(item) + (item.extra ?? 0), 0) ?? 0;
  if (questions.length > 0) return `The cargo has ${counted(questions.length, "thing")} to settle in step 1.`;
  const invalid = invalidField(problem?.items ?? []);
  if (invalid) return invalid;
  if (refusal || !problem) return findingText(refusalOf(reading));
  if (!usesOwn && containers.length === 0) return "Choose at least one container.";
  if (boxes > settings.maxBoxes) return `This server packs up to ${numberText(settings.maxBoxes)} boxes at a time.`;
  return boxes === 0 ? "There is no box to load." : misfit(problem);
}

/** @param {Reading} reading @returns {string[]} */
export function cautions({ problem, remarks }) {
  const notes = remarks.filter(({ code }) => ["missing_cost", "idle_classes"].includes(code)).map((note) => `${findingText(note)}.`);
  if (!problem) return notes;
  const { containers, pallet } = work.equipment;
  const limitsWeight = problem.rules.balance !== undefined || [...containers, pallet].some((one) => one?.figures.payload);
  if (limitsWeight && !problem.items.some((item) => item.weight))
    notes.push("The cargo has no weights, so the payload and the balance are not checked.");
  const large = problem.items.filter((item) => !fits(item, problem.containers));
  if (large.length > 0 && large.length < problem.items.length)
    notes.push(`${counted(large.length, "item")} will be left over as too large, such as “${large[0].id}”.`);
  return notes;
}
