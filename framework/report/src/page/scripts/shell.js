// What surrounds the boxes: the container, its door and ruler, and marks on the load.

/** @import {Container, Cuboid, Vector} from "./plan.js" */
import { WHEEL_DEPTH, drawAxles, wheelRadius } from "./axles.js";
import { Camera, cornersOf } from "./camera.js";
import { DECK_COLOUR } from "./colours.js";
import { AXES } from "./plan.js";
import { fitCanvas } from "./scene.js";
import { bareLength, lengthText } from "./words.js";

/** @typedef {CanvasRenderingContext2D} Pen */

export const INK = "#14283c";
export const FRAME_COLOUR = "#64768a";
export const DOOR_COLOUR = "#d97706";
/** The inside of the walls across x and y, and the floor. */
const WALL_COLOURS = ["#dde4ec", "#e8edf3", "#cbd4df"];
const LABEL_FONT = "11px system-ui, sans-serif";
const RULER_GAP_PIXELS = 44;
/** The corners of the face across each axis that touches the origin, in order round it. */
const FACE_CORNERS = [
  [0, 2, 6, 4],
  [0, 1, 5, 4],
  [0, 1, 3, 2],
];

/** @param {HTMLCanvasElement} canvas @returns {Pen} */
export function penOf(canvas) {
  return /** @type {Pen} */ (canvas.getContext("2d"));
}

/** @param {HTMLCanvasElement} canvas @param {Camera} camera @param {number} density @returns {Pen} */
export function blankPen(canvas, camera, density) {
  fitCanvas(canvas, camera, density);
  const pen = penOf(canvas);
  pen.setTransform(density, 0, 0, density, 0, 0);
  pen.clearRect(0, 0, camera.width + 1, camera.height + 1);
  Object.assign(pen, { font: LABEL_FONT, textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  return pen;
}

/**
 * @param {Pen} pen @param {Camera} camera @param {Vector[]} points
 * @param {{fill?: string, stroke?: string, width?: number}} style
 */
export function drawShape(pen, camera, points, { fill, stroke, width = 1 }) {
  pen.beginPath();
  for (const point of points) pen.lineTo(...camera.project(point));
  pen.closePath();
  if (fill) Object.assign(pen, { fillStyle: fill }).fill();
  if (stroke) Object.assign(pen, { strokeStyle: stroke, lineWidth: width }).stroke();
}

/** @param {Cuboid} cuboid @param {number} axis @param {boolean} farEnd @returns {Vector[]} */
export function faceOf(cuboid, axis, farEnd) {
  const corners = cornersOf(cuboid);
  return FACE_CORNERS[axis].map((corner) => corners[corner | (Number(farEnd) << axis)]);
}

/** @param {Container} container @returns {Cuboid} */
export function insideOf(container) {
  return { at: [0, 0, 0], size: container.size };
}

/**
 * What a picture of the whole must show: the inside, and the wheels or the deck.
 * @param {Container} container @returns {Cuboid}
 */
export function outlineOf(container) {
  const [length, width] = container.axles.length ? container.stated : container.size;
  const height = container.size[2];
  const radius = container.axles.length ? wheelRadius(container) : 0;
  const front = Math.min(0, ...container.axles.map(({ x }) => x - radius));
  const rear = Math.max(length, ...container.axles.map(({ x }) => x + radius));
  const depth = WHEEL_DEPTH * radius + radius + (container.deck?.height ?? 0);
  return { at: [front, 0, -depth], size: [rear - front, width, height + depth] };
}

/**
 * The floor and the walls that lie behind the load.
 * @param {Pen} pen @param {Camera} camera @param {Container} container
 */
export function drawShellBehind(pen, camera, container) {
  if (container.deck) return drawPalletRoom(pen, camera, container);
  drawAxles(pen, camera, container);
  for (const axis of AXES) {
    const farEnd = axis < 2 && camera.toViewer[axis] < 0;
    const isOpen = axis === 0 && farEnd && !container.fromTop;
    const isCurtain = axis === 1 && farEnd && container.fromSide;
    const style = { fill: isOpen || isCurtain ? undefined : WALL_COLOURS[axis], stroke: "#a9b6c5" };
    drawShape(pen, camera, faceOf(insideOf(container), axis, farEnd), style);
    if (isOpen) drawOpening(pen, camera, container);
    if (isCurtain) drawOpenSide(pen, camera, container);
  }
  drawRuler(pen, camera, container);
}

/**
 * The room for boxes in dashes, as a pallet has no walls.
 * @param {Pen} pen @param {Camera} camera @param {Container} container
 */
function drawPalletRoom(pen, camera, container) {
  const room = insideOf(container);
  if (!container.deck?.height)
    drawShape(pen, camera, faceOf(room, 2, false), { fill: `rgb(${DECK_COLOUR})` });
  pen.setLineDash([4, 4]);
  for (const axis of AXES) {
    drawShape(pen, camera, faceOf(room, axis, axis < 2 && camera.toViewer[axis] < 0), { stroke: "#a9b6c5" });
  }
  pen.setLineDash([]);
  drawRuler(pen, camera, container);
}

/**
 * The edges that lie before the load, and the door.
 * @param {Pen} pen @param {Camera} camera @param {Container} container
 */
export function drawShellBefore(pen, camera, container) {
  if (container.deck) return;
  const inside = insideOf(container);
  for (const axis of AXES) {
    drawShape(pen, camera, faceOf(inside, axis, camera.toViewer[axis] >= 0), {
      stroke: FRAME_COLOUR,
      width: 0.8,
    });
  }
  if (container.fromSide && camera.toViewer[1] >= 0) drawOpenSide(pen, camera, container);
  drawDoor(pen, camera, container);
}

/** @param {Pen} pen @param {Camera} camera @param {Container} container */
function drawOpenSide(pen, camera, container) {
  drawShape(pen, camera, faceOf(insideOf(container), 1, true), { stroke: DOOR_COLOUR, width: 3 });
}

/**
 * The door at its true size, with the header above it shaded; or the open top.
 * @param {Pen} pen @param {Camera} camera @param {Container} container
 */
function drawOpening(pen, camera, container) {
  const style = { stroke: DOOR_COLOUR, width: 3 };
  if (container.fromTop) return drawShape(pen, camera, faceOf(insideOf(container), 2, true), style);
  const [length, ...end] = container.size;
  const [width, height] = end.map((side, index) => Math.min(side, container.door?.[index] ?? side));
  const header = { at: [length, 0, height], size: [0, end[0], end[1] - height] };
  drawShape(pen, camera, faceOf(header, 0, true), { fill: `${DOOR_COLOUR}66` });
  const opening = { at: [length, (end[0] - width) / 2, 0], size: [0, width, height] };
  drawShape(pen, camera, faceOf(opening, 0, true), style);
}

/** @param {Pen} pen @param {Camera} camera @param {Container} container */
export function drawDoor(pen, camera, container) {
  const doorIsSeen = camera.toViewer[0] > -1e-9;
  if (doorIsSeen || container.fromTop) drawOpening(pen, camera, container);
  if (container.fromTop) return;
  const [length, width, height] = container.size;
  const [x, y] = camera.project([length, width / 2, doorIsSeen ? 0 : height]);
  const [right, down] = [x + 26 * camera.right[0], y + (doorIsSeen ? 16 : -16) * Math.abs(camera.down[2])];
  pen.beginPath();
  pen.roundRect(right - 19, down - 8, 38, 16, 8);
  Object.assign(pen, { fillStyle: DOOR_COLOUR }).fill();
  Object.assign(pen, { fillStyle: "#fff" }).fillText("Door", right, down + 0.5);
}

/**
 * Distances from the front wall, along the nearer edge of the floor.
 * @param {Pen} pen @param {Camera} camera @param {Container} container
 */
function drawRuler(pen, camera, { size: [length, width], deck }) {
  const [right, down] = [camera.right[0], camera.down[0]];
  const slant = Math.hypot(right, down);
  const leastGap = RULER_GAP_PIXELS / (camera.scale * slant);
  if (!(leastGap < length)) return;
  const power = 10 ** Math.floor(Math.log10(leastGap));
  const gap = power * ([1, 2, 5].find((factor) => factor * power >= leastGap) ?? 10);
  const outwards = [-down, right].map((part) => (part / slant) * (right < 0 ? -1 : 1));
  Object.assign(pen, { fillStyle: "#53657a", strokeStyle: FRAME_COLOUR, lineWidth: 1 });
  for (let mark = 0; mark * gap <= length; mark++) {
    const [x, y] = camera.project([mark * gap, camera.toViewer[1] > 0 ? width : 0, -(deck?.height ?? 0)]);
    const label = mark ? bareLength(mark * gap) : lengthText(0);
    const half = pen.measureText(label).width / 2;
    const [left, top] = [x + (9 + half) * outwards[0], y + 15 * outwards[1]];
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(x + 5 * outwards[0], y + 5 * outwards[1]);
    pen.stroke();
    // A number cut off by the picture's edge would be misread.
    if (left <= half || left + half >= camera.width || top + 5 >= camera.height) continue;
    // A rim keeps the number legible over a wheel.
    pen.save();
    Object.assign(pen, { strokeStyle: "#fff", lineWidth: 3, lineJoin: "round" }).strokeText(label, left, top);
    pen.restore();
    pen.fillText(label, left, top);
  }
}

/** @param {Pen} pen @param {Camera} camera @param {Cuboid} cuboid @param {string} [fill] */
export function drawOutline(pen, camera, cuboid, fill) {
  for (const axis of AXES) {
    drawShape(pen, camera, faceOf(cuboid, axis, camera.toViewer[axis] > 0), {
      fill,
      stroke: INK,
      width: 1.5,
    });
  }
}

/**
 * The usual quartered disc, with a plumb line.
 * @param {Pen} pen @param {Camera} camera @param {Vector} centre
 */
export function drawCentre(pen, camera, centre) {
  const [x, y] = camera.project(centre);
  const foot = camera.project([centre[0], centre[1], 0]);
  Object.assign(pen, { strokeStyle: INK, lineWidth: 1.2 });
  pen.setLineDash([3, 3]);
  pen.beginPath();
  pen.moveTo(x, y);
  pen.lineTo(...foot);
  pen.stroke();
  pen.setLineDash([]);
  pen.beginPath();
  pen.ellipse(...foot, 4, 2, 0, 0, 2 * Math.PI);
  pen.stroke();
  for (let quarter = 0; quarter < 4; quarter++) {
    pen.beginPath();
    pen.moveTo(x, y);
    pen.arc(x, y, 8, (quarter * Math.PI) / 2, ((quarter + 1) * Math.PI) / 2);
    Object.assign(pen, { fillStyle: quarter % 2 ? "#fff" : INK }).fill();
    pen.stroke();
  }
}
