// The plan's data, as data.rs writes it, and what follows from it.

import { weightText } from "./words.js";

/** @typedef {number[]} Vector Along x (to the door), y (to the right, seen from the door) and z. */
/** @typedef {{at: Vector, size: Vector}} Cuboid */
/**
 * @typedef {object} Item
 * @property {string} name
 * @property {Vector} size
 * @property {boolean} [isRound]
 * @property {number} quantity
 * @property {number} weight
 * @property {number} stop
 * @property {string} handling What a crew must know of it.
 * @property {boolean} required
 * @property {string | null} group
 * @property {string | null} class
 * @property {boolean} loose Whether it goes without a pallet, in a plan that has some.
 * @property {string[][]} attributes
 * @property {Pallet} [pallet] If it is a loaded pallet, and none of the user's.
 */
/** @typedef {{number: number, load: LoadData, container: number | null}} Pallet */
/** @typedef {{height: number, overhang: number}} Deck */
/** @typedef {{size: Vector, weight: number, maxLoad: number}} Gross A pallet with its deck and its load. */
/** @typedef {{name: string, x: number, min: number, minShare: number, max: number}} Axle */
/**
 * @typedef {object} ContainerType A type of container or of pallet.
 * @property {string} name
 * @property {string} noun What a crew calls it: a container, a truck or a pallet.
 * @property {Vector} size
 * @property {number | null} payload
 * @property {Cuboid[]} obstacles
 * @property {number[] | null} door Its width and height.
 * @property {boolean} fromTop
 * @property {boolean} fromSide
 * @property {Axle[]} axles
 * @property {number | null} kingpin
 * @property {number | null} maxBoxes
 * @property {boolean} shrinks
 * @property {Deck | null} deck If it is a pallet.
 */
/** @typedef {ContainerType & {stated: Vector}} Container One of a type, with the `size` that it shrinks to. */
/** @typedef {{stop: number, loads: number[]}} Leg The way to a stop, with the load on each axle. */
/** @typedef {{text: string, boxes: number[][], stop: number | null}} Caution With the start and the end of each run of its boxes. */
/** @typedef {{spaces: Cuboid[], payload: number | null, more: number[][], isComplete: boolean}} Spare With items and their numbers. */
/**
 * @typedef {object} LoadData The load of `copies` containers or pallets.
 * @property {number} container
 * @property {number[][]} numbers The first and the last of each unbroken run.
 * @property {number} copies
 * @property {Vector} size As far as it shrinks.
 * @property {number | null} loadingMetres
 * @property {Gross | null} gross If it is a pallet of a first stage.
 * @property {number} fill
 * @property {number} weight
 * @property {number} lengthUsed
 * @property {Vector | null} centre
 * @property {{weight: number, price: number} | null} billed Under a tariff.
 * @property {Leg[]} legs
 * @property {Caution[]} cautions
 * @property {Spare | null} spare
 * @property {Record<number, string>} states Of some boxes: aboard, pinned, added or moved.
 * @property {number | null} cubicMetres Of its boxes and pallets.
 * @property {number} gap Between its boxes.
 * @property {Vector[]} corners Of the boxes, in loading order.
 * @property {[item: number, orientation: string, grids: Vector[]][]} steps
 */
/**
 * @typedef {object} Plan
 * @property {string | null} name
 * @property {string | null} lengthUnit
 * @property {string | null} weightUnit
 * @property {number | null} balance
 * @property {number} clearance
 * @property {[name: string, loaded: number, ordered: number][]} sets
 * @property {[item: number, boxes: number][]} extras
 * @property {number} headroom
 * @property {number | null} reach
 * @property {number} fill
 * @property {number | null} cost
 * @property {{containers: number, cost: number} | null} bound
 * @property {string | null} madeBy
 * @property {string | null} changes Since the plan that was kept.
 * @property {string[]} warnings
 * @property {Item[]} items
 * @property {{load: number, container: number | null}[]} pallets
 * @property {ContainerType[]} containers
 * @property {LoadData[]} loads
 * @property {LoadData[]} palletLoads One for each different pallet.
 * @property {{item: number, quantity: number, reason: string}[]} leftovers
 */
/** @typedef {Cuboid & {grid: Vector, start: number, end: number}} Block Like boxes in rows, columns and layers. */
/**
 * @typedef {object} Step The boxes from `start` up to `end` in the loading order.
 * @property {number} number
 * @property {number} item
 * @property {string} orientation
 * @property {Vector} size Of one box, as it lies.
 * @property {number} start
 * @property {number} end
 * @property {Block[]} blocks
 */
/** @typedef {{data: LoadData, container: Container, steps: Step[]}} Load */

export const AXES = [0, 1, 2];

/** @type {Plan} */
export const plan = JSON.parse(document.getElementById("plan")?.textContent ?? "");
export const hasWeights = plan.items.some((item) => item.weight > 0);
export const stops = [...new Set(plan.items.map((item) => item.stop))].sort((a, b) => a - b);
export const [groups, classes] = [namesOf("group"), namesOf("class")];
export const hasPallets = plan.pallets.length > 0;
/** The user's items come first, and then an item for each pallet. */
export const ownItems = plan.items.length;
for (const [index, { load, container }] of plan.pallets.entries()) {
  plan.items.push(palletItem({ number: index + 1, load: plan.palletLoads[load], container }));
}
/** @type {Map<LoadData, Load>} */
const unpackedPallets = new Map();

/** Takes over the loads of another plan of the same items and pallets. @param {Plan} other */
export function replaceLoads(other) {
  Object.assign(plan, { ...other, items: plan.items, palletLoads: plan.palletLoads });
  other.pallets.forEach(({ container }, index) => Object.assign(plan.items[ownItems + index].pallet ?? {}, { container }));
}

/** @param {Pallet} pallet @returns {Item} */
function palletItem(pallet) {
  const stop = plan.items[pallet.load.steps[0]?.[0]]?.stop ?? 1;
  const gross = /** @type {Gross} */ (pallet.load.gross);
  const handling = gross.maxLoad ? `at most ${weightText(gross.maxLoad)} on top` : "nothing on top";
  const rules = { handling, required: false, loose: false, group: null, class: null };
  return { name: `Pallet ${pallet.number}`, quantity: 1, stop, attributes: [], pallet, ...gross, ...rules };
}

/** @param {"group" | "class"} key @returns {string[]} */
function namesOf(key) {
  return [...new Set(plan.items.flatMap((item) => item[key] ?? []))];
}

/** @param {LoadData} data @returns {Load} */
export function unpackLoad(data) {
  let end = 0;
  const steps = data.steps.map(([item, orientation, grids], index) => {
    const size = [...orientation].map((side) => plan.items[item].size["lwh".indexOf(side)]);
    const blocks = grids.map((grid) => {
      const start = end;
      end += grid[0] * grid[1] * grid[2];
      const corners = data.corners.slice(start, end);
      const at = AXES.map((axis) => least(corners, (corner) => corner[axis]));
      const extent = (/** @type {number} */ axis) => size[axis] * grid[axis] + (axis < 2 ? data.gap * (grid[axis] - 1) : 0);
      return { at, size: AXES.map(extent), grid, start, end };
    });
    return { number: index + 1, item, orientation, size, start: blocks[0].start, end, blocks };
  });
  const type = plan.containers[data.container];
  const obstacles = type.obstacles
    .map(({ at, size }) => ({
      at,
      size: AXES.map((axis) => Math.min(size[axis], data.size[axis] - at[axis])),
    }))
    .filter(({ size }) => size.every((side) => side > 0));
  return { data, container: { ...type, size: data.size, stated: type.size, obstacles }, steps };
}

/** @param {LoadData} data That of a pallet, which every frame of its container needs. @returns {Load} */
export function unpackPallet(data) {
  const load = unpackedPallets.get(data) ?? unpackLoad(data);
  unpackedPallets.set(data, load);
  return load;
}

/** @param {LoadData} data @returns {Pallet[]} */
export function palletsIn(data) {
  return hasPallets ? data.steps.flatMap(([item]) => plan.items[item].pallet ?? []) : [];
}

/** The user's boxes, on pallets or not. @param {LoadData} data @returns {number} */
export function boxesIn(data) {
  return data.corners.length + sum(palletsIn(data), ({ load }) => load.corners.length - 1);
}

/** @param {Load} load @param {number | null} box @returns {Pallet | undefined} */
export function palletAt(load, box) {
  const step = box === null ? undefined : stepOf(load, box);
  return step && plan.items[step.item].pallet;
}

/** @param {Load} load @param {number} box @returns {Step | undefined} */
export function stepOf(load, box) {
  return load.steps.find((step) => step.start <= box && box < step.end);
}

/**
 * The user's boxes for each key, in the order of the keys.
 * @param {Load} load @param {(item: number) => number} keyOf @returns {[number, number][]}
 */
export function countBoxes(load, keyOf) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const { item, start, end } of load.steps) {
    const { pallet } = plan.items[item];
    const own = pallet ? countBoxes(unpackPallet(pallet.load), keyOf) : [[keyOf(item), end - start]];
    for (const [key, boxes] of own) counts.set(key, (counts.get(key) ?? 0) + boxes);
  }
  return [...counts].sort((a, b) => a[0] - b[0]);
}

/** @template T @param {T[]} list @param {(entry: T) => number} measure @returns {number} */
export function sum(list, measure) {
  return list.reduce((total, entry) => total + measure(entry), 0);
}

/** @template T @param {T[]} list @param {(entry: T) => number} measure @returns {number} */
export function least(list, measure) {
  return list.reduce((best, entry) => Math.min(best, measure(entry)), Infinity);
}

/** @template T @param {T[]} list @param {(entry: T) => number} measure @returns {number} */
export function most(list, measure) {
  return -least(list, (entry) => -measure(entry));
}

/** @param {number} value @param {number} low @param {number} high @returns {number} */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}
