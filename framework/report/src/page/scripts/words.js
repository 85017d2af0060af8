// Numbers and placements in words.

/** @import {Container, Load, LoadData, Step, Vector} from "./plan.js" */
import { AXES, boxesIn, countBoxes, hasWeights, least, palletsIn, plan, stops, unpackPallet } from "./plan.js";

// Twelve digits hide the noise of floating-point sums.
const GROUPED = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 });
const UNGROUPED = new Intl.NumberFormat("en", { maximumSignificantDigits: 12, useGrouping: false });

/** @type {Record<string, string>} */
const ORIENTATION_WORDS = {
  lwh: "Upright, lengthwise",
  wlh: "Upright, crosswise",
  lhw: "On its side, lengthwise",
  hlw: "On its side, crosswise",
  hwl: "On end, width across",
  whl: "On end, height across",
};

/** @param {number} number @returns {string} */
export function numberText(number) {
  return GROUPED.format(number);
}

/** @param {string} text @param {string | null} unit @returns {string} */
function withUnit(text, unit) {
  return unit ? `${text}\u00a0${unit}` : text;
}

/** @param {number} length @returns {string} */
export function bareLength(length) {
  return UNGROUPED.format(length);
}

/** @param {number} length @returns {string} */
export function lengthText(length) {
  return withUnit(bareLength(length), plan.lengthUnit);
}

/** @param {Vector} size @returns {string} */
export function sizeText(size) {
  return withUnit(size.map(bareLength).join(" × "), plan.lengthUnit);
}

/** @param {number} weight @returns {string} */
export function weightText(weight) {
  return withUnit(numberText(weight), plan.weightUnit);
}

/** @param {number} share @returns {string} */
export function percentText(share) {
  return `${(100 * share).toFixed(1)}%`;
}

/** @param {string} text @returns {string} */
export function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}

/** What the plan's containers are called, if they are all of one kind. @returns {string} */
export function commonNoun() {
  const nouns = new Set(plan.loads.map(({ container }) => plan.containers[container].noun));
  return nouns.size === 1 ? [...nouns][0] : "container";
}

/** @param {number} volume @returns {string} */
export function volumeText(volume) {
  return `${numberText(Number(volume.toFixed(volume < 1 ? 3 : 2)))}\u00a0m³`;
}

/** What a crew must know of a step's boxes. @param {Load} load @param {Step} step @returns {string} */
export function stepNotes({ data }, { item: index, start, end }) {
  const item = plan.items[index];
  const weight = hasWeights && item.weight && `${weightText(item.weight)}${item.pallet ? "" : " each"}`;
  const states = Array.from({ length: end - start }, (_, box) => data.states[start + box]);
  const changed = ["aboard", "added", "moved"].map((state) => [states.filter((own) => own === state).length, state]);
  const notes = changed.map(([boxes, state]) => boxes && `${boxes} ${state}`);
  return [weight, stops.length > 1 && `stop ${item.stop}`, item.handling, ...notes].filter(Boolean).join(", ");
}

/** @param {Container} container @returns {string} */
export function sidesText({ fromTop }) {
  return `Left and right are as seen ${fromTop ? "when facing the front wall" : "from the door"}`;
}

/** @param {number} count @returns {string} */
export function boxesText(count) {
  return `${numberText(count)} ${count === 1 ? "box" : "boxes"}`;
}

/** @param {number} count @returns {string} */
export function palletsText(count) {
  return `${numberText(count)} ${count === 1 ? "pallet" : "pallets"}`;
}

/** What is placed one by one. @param {LoadData} data @returns {string} */
export function piecesText(data) {
  const [all, pallets] = [data.corners.length, palletsIn(data).length];
  if (!pallets) return boxesText(all);
  return pallets === all ? palletsText(all) : `${numberText(all)} pallets and boxes`;
}

/** @param {LoadData} data @returns {string} */
export function cargoText(data) {
  const pallets = palletsIn(data).length;
  const loose = data.corners.length - pallets;
  if (!pallets) return boxesText(loose);
  const carried = `${boxesText(boxesIn(data) - loose)} on ${palletsText(pallets)}`;
  return loose ? `${carried}, and ${numberText(loose)} loose` : carried;
}

/** @param {LoadData} data That of a pallet. @returns {string} */
export function contentsText(data) {
  const counts = countBoxes(unpackPallet(data), (item) => item);
  return counts.length === 1 ? plan.items[counts[0][0]].name : `${counts.length} items`;
}

/** @param {number[][]} ranges @returns {string} */
function rangesText(ranges) {
  return ranges.map(([first, last]) => (first === last ? `${first}` : `${first}–${last}`)).join(", ");
}

/** @param {number[]} numbers In any order, and perhaps repeated. @returns {string} */
export function listText(numbers) {
  /** @type {number[][]} */
  const ranges = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && last[1] + 1 >= number) last[1] = number;
    else ranges.push([number, number]);
  }
  return rangesText(ranges);
}

/** @param {LoadData} data @returns {string} */
export function numbersText({ numbers }) {
  return rangesText(numbers);
}

/** @param {LoadData} data @returns {string} */
export function loadTitle(data) {
  const type = plan.containers[data.container];
  const [noun, title] = [capitalised(type.noun), `${numbersText(data)} · ${type.name}`];
  return data.copies === 1 ? `${noun} ${title}` : `${noun}s ${title}, each alike`;
}

/** @param {Load} load @returns {string} */
export function containerText({ data, container: { size, door, fromTop, fromSide, maxBoxes, shrinks, deck } }) {
  const facts = [
    data.gross && `${sizeText(data.gross.size)} with the deck`,
    !data.gross && `${sizeText(size)}${deck ? " above the deck" : ""}`,
    shrinks && "made to measure",
    deck?.overhang && `${lengthText(Number(deck.overhang.toFixed(3)))} overhang`,
    door && `door ${sizeText(door)}`,
    fromTop && !deck && "open at the top",
    fromSide && "open on the right side",
    maxBoxes && `at most ${boxesText(maxBoxes)}`,
    !data.gross && plan.clearance && `${lengthText(plan.clearance)} between boxes`,
    !data.gross && plan.headroom && `${lengthText(plan.headroom)} free under the roof`,
    !fromTop && !fromSide && plan.reach !== null && `each stop within a reach of ${lengthText(plan.reach)}`,
    data.gross && whereText(data),
  ];
  return facts.filter(Boolean).join(" · ");
}

/** Which containers the pallets of one load are in. @param {LoadData} data @returns {string} */
export function whereText({ numbers }) {
  const places = numbers.flatMap(([first, last]) => plan.pallets.slice(first - 1, last));
  const containers = places.flatMap(({ container }) => container ?? []);
  if (!containers.length) return "left over";
  const left = places.length - containers.length;
  const noun = commonNoun() + (new Set(containers).size > 1 ? "s" : "");
  return `in ${noun} ${listText(containers)}${left ? `, and ${numberText(left)} left over` : ""}`;
}

/** @param {LoadData} data @returns {string} */
export function payloadText({ container, weight }) {
  const { payload } = plan.containers[container];
  return payload === null ? weightText(weight) : `${numberText(weight)} of ${weightText(payload)}`;
}

/** @param {LoadData} data @returns {string} */
export function lengthUsedText({ container, lengthUsed }) {
  return `${bareLength(lengthUsed)} of ${lengthText(plan.containers[container].size[0])}`;
}

/** @param {Vector} corner @returns {string} */
export function positionText([x, y, z]) {
  return [
    x ? `${lengthText(x)} from the front` : "at the front wall",
    y ? `${lengthText(y)} from the left` : "at the left wall",
    z ? `${lengthText(z)} up` : "on the floor",
  ].join(", ");
}

/** @param {Vector} grid @returns {string} */
export function gridText(grid) {
  const sides = ["deep", "across", "high"].map((word, axis) => `${grid[axis]} ${word}`);
  return sides.filter((_, axis) => grid[axis] > 1).join(" × ") || "1 box";
}

/** A pallet has no walls and no door. @param {Load} load @param {Vector} corner @returns {string} */
export function placeText({ container }, corner) {
  if (!container.deck) return positionText(corner);
  const [x, y, z] = corner;
  return `${lengthText(x)} along, ${lengthText(y)} across, ${z ? `${lengthText(z)} up` : "on the deck"}`;
}

/**
 * For standing cylinders that make no one block, such as "5 staggered rows of 4 and 3, 2 high".
 * @param {Load} load @param {Step} step @returns {{text: string, at: Vector} | null}
 */
export function roundRows({ data }, { item, orientation, size, start, end, blocks }) {
  if (!plan.items[item].isRound || orientation[2] !== "h" || blocks.length < 2) return null;
  const corners = data.corners.slice(start, end);
  const at = AXES.map((axis) => least(corners, (corner) => corner[axis]));
  const lowest = corners.filter((corner) => corner[2] === at[2]);
  const ways = [0, 1].map((axis) => {
    const places = [...new Set(lowest.map((corner) => corner[axis]))].sort((a, b) => a - b);
    const counts = places.map((place) => lowest.filter((corner) => corner[axis] === place).length);
    return { axis, counts, spacing: least(places.slice(1).map((place, index) => place - places[index]), (gap) => gap) };
  });
  const { axis, counts, spacing } = ways[0].spacing >= ways[1].spacing ? ways[0] : ways[1];
  const lengths = [...new Set(counts)].join(" and ");
  const rows = counts.length === 1 ? "1 row" : `${counts.length} ${spacing < size[0] - 1e-6 ? "staggered " : ""}rows`;
  const layers = Math.ceil(corners.length / lowest.length);
  const high = layers > 1 ? `, ${corners.length % lowest.length ? "up to " : ""}${layers} high` : "";
  return { text: `${rows} of ${lengths}, running ${axis ? "lengthwise" : "across"}${high}`, at };
}

/** @param {Load} load @param {Step} step @returns {string[]} */
export function blockTexts(load, step) {
  const { item, blocks } = step;
  const rows = roundRows(load, step);
  if (rows) return [`${rows.text}: ${placeText(load, rows.at)}`];
  return blocks.map(
    ({ grid, at }) => `${plan.items[item].pallet ? "" : `${gridText(grid)}: `}${placeText(load, at)}`,
  );
}

/** @param {Step} step @returns {string} */
export function stepTitle(step) {
  const { name, pallet } = plan.items[step.item];
  if (pallet) return `${name} (${contentsText(pallet.load)})`;
  // "5 × 15" would read as a size.
  return `${numberText(step.end - step.start)} × ${/^\d+$/.test(name) ? "item " : ""}${name}`;
}

/** @param {Step} step @returns {string} */
export function turnText({ item, orientation }) {
  if (plan.items[item].isRound) return ["Lying, lengthwise", "Lying, crosswise", "Standing"][orientation.indexOf("h")];
  if (!plan.items[item].pallet) return ORIENTATION_WORDS[orientation];
  return orientation === "lwh" ? "Lengthwise" : "Crosswise";
}

/** @param {Step} step @returns {string} */
export function orientationText(step) {
  return `${turnText(step)} (${sizeText(step.size)})`;
}
