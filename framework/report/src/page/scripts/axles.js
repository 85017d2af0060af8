// The axles: wheels under the floor, and their loads against their limits.

/** @import {Column} from "./elements.js" */
/** @import {Container, Leg, Load, Vector} from "./plan.js" */
/** @import {Pen} from "./shell.js" */
import { Camera } from "./camera.js";
import { bar, element, table } from "./elements.js";
import { clamp } from "./plan.js";
import { FRAME_COLOUR, INK, drawShape, faceOf } from "./shell.js";
import { numberText, percentText, weightText } from "./words.js";

/** As a share of the container's width. */
const WHEEL_RADIUS = 0.17;
/** How far a wheel's middle is under the floor, in radii. The ruler's numbers stand between. */
export const WHEEL_DEPTH = 1.9;
const WHEEL_CORNERS = 28;

/** @param {Container} container @returns {number} */
export function wheelRadius(container) {
  return WHEEL_RADIUS * container.stated[1];
}

/** @param {Pen} pen @param {Camera} camera @param {Container} container */
export function drawAxles(pen, camera, container) {
  const { axles, kingpin, stated: size } = container;
  if (!axles.length) return;
  const radius = wheelRadius(container);
  const z = -WHEEL_DEPTH * radius;
  const [far, near] = camera.toViewer[1] > 0 ? [0, size[1]] : [size[1], 0];
  /** @param {Vector[]} ends */
  const beam = (...ends) => drawShape(pen, camera, ends, { stroke: FRAME_COLOUR, width: 3 });
  /** @param {number} x @param {number} y @param {number} share @param {string} fill */
  const disc = (x, y, share, fill) => {
    const angles = Array.from({ length: WHEEL_CORNERS }, (_, index) => (2 * Math.PI * index) / WHEEL_CORNERS);
    const reach = share * radius;
    const rim = angles.map((angle) => [x + reach * Math.cos(angle), y, z + reach * Math.sin(angle)]);
    drawShape(pen, camera, rim, { fill, stroke: fill, width: 3 });
  };
  /** @param {number} x @param {number} y */
  const wheel = (x, y) => {
    disc(x, y, 1, "#4a5a6d");
    disc(x, y, 0.45, "#c5cfda");
  };
  for (const { x } of axles) wheel(x, far);
  // The wheels stay under the whole floor, however little of it the load takes.
  if (container.shrinks) {
    drawShape(pen, camera, faceOf({ at: [0, 0, 0], size }, 2, false), { fill: "#e8edf3aa", stroke: "#a9b6c5" });
  }
  // A tractor's frame joins its two axles, and carries the trailer at the kingpin.
  const middle = size[1] / 2;
  beam([axles[0].x, middle, z], [axles[1].x, middle, z]);
  for (const x of [kingpin ?? axles[0].x, axles[axles.length - 1].x]) {
    const under = clamp(x, 0, size[0]);
    beam([under, middle, z], [under, middle, 0]);
  }
  for (const { x } of axles) {
    beam([x, far, z], [x, near, z]);
    wheel(x, near);
  }
  if (Math.abs(camera.right[0]) < 0.3) return;
  for (const { x, name } of axles) {
    const [left, top] = camera.project([x, near, z - radius]);
    Object.assign(pen, { fillStyle: INK }).fillText(name, left, top + 11, 90);
  }
}

/** @param {Load} load @param {number} atFirst @returns {HTMLElement} */
export function axleTable({ data, container }, atFirst) {
  /** @param {number[]} loads @param {number} index */
  const shareText = (loads, index) => percentText(loads[index] / loads.reduce((sum, load) => sum + load) || 0);
  /** @type {Column<Leg>[]} */
  const loads = container.axles.map(({ name, min, minShare, max }, index) => ({
    title:
      `${name}: ${min ? `${numberText(min)} to` : "at most"} ${weightText(max)}` +
      (minShare ? `, at least ${numberText(100 * minShare)}%` : ""),
    style: "axle",
    cell: ({ loads }) => {
      const text = weightText(loads[index]) + (minShare ? ` · ${shareText(loads, index)}` : "");
      return element("span", "", text, bar(max ? loads[index] / max : 0));
    },
  }));
  return table([{ title: "Leg", cell: ({ stop }) => `To stop ${stop}` }, ...loads], data.legs, atFirst);
}
