// Where boxes go when they are moved by hand. Whether they may stand there is the server's to say.

/** @import {Placement} from "./types.js" */
/** @typedef {{size: number[], gap: number, obstacles: Placement[]}} Room */

const KEYS = /** @type {const} */ ([["x", "dx"], ["y", "dy"], ["z", "dz"]]);
const ROUNDING = 1e-7;

/** The height of each item that is a cylinder. @type {Map<string, number>} */
let cylinders = new Map();

/** @param {import("./types.js").Item[]} items Those of the plan that is edited. */
export function setItems(items) {
  cylinders = new Map(items.filter(({ shape }) => shape === "cylinder").map(({ id, height }) => [id, height]));
}

/** @param {number} length */
const exact = (length) => Number(length.toFixed(9));
/** @param {Placement} box @param {number} axis */
const start = (box, axis) => box[KEYS[axis][0]];
/** @param {Placement} box @param {number} axis */
const end = (box, axis) => start(box, axis) + box[KEYS[axis][1]];
/** @param {Placement} a @param {Placement} b @param {number} axis */
const shared = (a, b, axis) => Math.min(end(a, axis), end(b, axis)) - Math.max(start(a, axis), start(b, axis));
/** @param {Placement} a @param {Placement} b */
const areCirclesApart = (a, b) =>
  [a, b].every(({ item, dz }) => cylinders.get(item) === dz) &&
  Math.hypot(a.x + a.dx / 2 - b.x - b.dx / 2, a.y + a.dy / 2 - b.y - b.dy / 2) >= (a.dx + b.dx) / 2 - ROUNDING;
/** @param {Placement} a @param {Placement} b */
const sharesFootprint = (a, b) => shared(a, b, 0) > ROUNDING && shared(a, b, 1) > ROUNDING && !areCirclesApart(a, b);
/** @param {Placement} upper @param {Placement} lower */
const restsOn = (upper, lower) => Math.abs(upper.z - end(lower, 2)) < ROUNDING && sharesFootprint(upper, lower);
/** @param {Placement} box @param {Placement[]} others */
const groundOf = (box, others) => others.reduce((top, other) => (sharesFootprint(box, other) ? Math.max(top, end(other, 2)) : top), 0);

/** @param {Placement[]} boxes @returns {Placement} */
function outlineOf(boxes) {
  const [x, y, z] = [0, 1, 2].map((axis) => boxes.reduce((least, box) => Math.min(least, start(box, axis)), Infinity));
  const [dx, dy, dz] = [x, y, z].map((least, axis) => boxes.reduce((most, box) => Math.max(most, end(box, axis) - least), 0));
  return { item: "", x, y, z, dx, dy, dz };
}

/** The places along an axis at which an outline touches a wall or a box, or is flush with one.
 * @param {Placement} outline @param {number} axis @param {Placement[]} others @param {Room} room */
function stopsAlong(outline, axis, others, { size, gap }) {
  const side = outline[KEYS[axis][1]];
  const [first, last] = [gap / 2, size[axis] - side - gap / 2];
  const flush = others.flatMap((box) => [start(box, axis), end(box, axis) - side, end(box, axis) + gap, start(box, axis) - side - gap]);
  const inside = flush.filter((place) => place > first && place < last);
  return [...new Set([first, ...inside, Math.max(first, last)].map(exact))].toSorted((a, b) => a - b);
}

/** Boxes with their outline at a place, lowered onto what is there. @param {Placement[]} boxes @param {number[]} place @param {Placement[]} others */
function putAt(boxes, [x, y], others) {
  const outline = outlineOf(boxes);
  const moved = boxes.map((box) => ({ ...box, x: exact(box.x - outline.x + x), y: exact(box.y - outline.y + y) }));
  const near = others.filter((other) => sharesFootprint(other, { ...outline, x, y }));
  const rise = moved.reduce((most, box) => Math.max(most, groundOf(box, near) - box.z), -Infinity);
  return moved.map((box) => Object.assign(box, { z: exact(box.z + rise) }));
}

/** @param {Placement[]} boxes @param {number[]} movement @param {number} reach How far they snap. @param {Placement[]} others @param {Room} room */
export function dragged(boxes, movement, reach, others, room) {
  const outline = outlineOf(boxes);
  const step = 10 ** Math.round(Math.log10(room.size[0] / 1000));
  const place = [0, 1].map((axis) => {
    const stops = stopsAlong(outline, axis, others, room);
    const wanted = Math.max(stops[0], Math.min(stops[stops.length - 1], start(outline, axis) + movement[axis]));
    const nearest = stops.reduce((best, stop) => (Math.abs(stop - wanted) < Math.abs(best - wanted) ? stop : best));
    return Math.abs(nearest - wanted) <= Math.max(reach, step) ? nearest : Math.round(wanted / step) * step;
  });
  return putAt(boxes, place, others);
}

/** To the next place in a direction that is flush with something. @param {Placement[]} boxes @param {number[]} direction @param {Placement[]} others @param {Room} room */
export function nudged(boxes, direction, others, room) {
  const [outline, axis] = [outlineOf(boxes), Math.abs(direction[0]) >= Math.abs(direction[1]) ? 0 : 1];
  const ahead = stopsAlong(outline, axis, others, room).filter((stop) => (stop - start(outline, axis)) * Math.sign(direction[axis]) > ROUNDING);
  const place = [outline.x, outline.y];
  place[axis] = ahead.at(direction[axis] > 0 ? 0 : -1) ?? place[axis];
  return putAt(boxes, place, others);
}

/** A quarter turn about an upright axis, or about the one across. @param {Placement[]} boxes @param {1 | 2} axis What x trades places with. @param {Placement[]} others @param {Room} room */
export function turned(boxes, axis, others, room) {
  const [outline, [at, side]] = [outlineOf(boxes), KEYS[axis]];
  const turn = (/** @type {Placement} */ box) => ({
    ...box,
    orientation: undefined,
    x: outline.x + box[at] - outline[at],
    [at]: outline[at] + box.x - outline.x,
    dx: box[side],
    [side]: box.dx,
  });
  return dragged(boxes.map(turn), [0, 0], 0, others, room);
}

/** The lowest place, and then that nearest the front, at which they fit and stand wholly on something.
 * @param {Placement[]} boxes @param {Placement[]} others @param {Room} room */
export function stowed(boxes, others, room) {
  const outline = outlineOf(boxes);
  let best = { rank: Infinity, place: [0, 0] };
  for (const x of stopsAlong(outline, 0, others, room)) {
    const row = others.filter((other) => shared(other, { ...outline, x }, 0) > ROUNDING);
    for (const y of stopsAlong(outline, 1, row, room)) {
      const there = { ...outline, x, y };
      there.z = groundOf(there, row);
      const held = row.reduce((area, other) => area + (restsOn(there, other) ? shared(there, other, 0) * shared(there, other, 1) : 0), 0);
      const faults = 2 * Number(end(there, 2) > room.size[2]) + Number(there.z > 0 && held < there.dx * there.dy * (1 - ROUNDING));
      const rank = faults + there.z / (2 * room.size[2] + there.z);
      if (rank < best.rank) best = { rank, place: [x, y] };
    }
  }
  return putAt(boxes, best.place, others);
}

/** The boxes that are left when some go: those that rested on them have dropped. @param {Placement[]} gone @param {Placement[]} rest */
export function settled(gone, rest) {
  const [vacated, below] = [[...gone], /** @type {Placement[]} */ ([])];
  for (const box of rest.toSorted((a, b) => a.z - b.z)) {
    const z = vacated.some((lower) => restsOn(box, lower)) ? exact(groundOf(box, below)) : box.z;
    if (z !== box.z) vacated.push(box);
    below.push({ ...box, z });
  }
  return below;
}

/** The boxes that are pinned or aboard, and those that carry them. @param {Placement[]} boxes In loading order. */
export function staying(boxes) {
  /** @type {Placement[]} */
  const kept = [];
  for (const box of boxes.toSorted((a, b) => b.z - a.z)) {
    if (box.state === "pinned" || box.state === "aboard" || kept.some((upper) => restsOn(upper, box))) kept.push(box);
  }
  return kept.toReversed();
}
