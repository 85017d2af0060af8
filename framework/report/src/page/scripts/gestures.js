// Mouse, touch and keys on the 3D view.

import { Camera } from "./camera.js";
import { hasPallets } from "./plan.js";
import { boxAt } from "./scene.js";
import { Viewer } from "./viewer.js";

const DEGREES_A_PIXEL = 0.35;
const DEGREES_A_KEY = 10;
const ZOOM_A_KEY = 1.25;
const ZOOM_A_WHEEL_PIXEL = 0.0015;
const WHEEL_LINE_PIXELS = 30;
/** A touch that strays no further is a tap. */
const TAP_PIXELS = 6;

/** @type {Record<string, (camera: Camera) => void>} */
const KEY_MOVES = {
  ArrowLeft: (camera) => camera.orbit(DEGREES_A_KEY, 0),
  ArrowRight: (camera) => camera.orbit(-DEGREES_A_KEY, 0),
  ArrowUp: (camera) => camera.orbit(0, -DEGREES_A_KEY),
  ArrowDown: (camera) => camera.orbit(0, DEGREES_A_KEY),
  "+": (camera) => camera.zoom(ZOOM_A_KEY, camera.middle),
  "=": (camera) => camera.zoom(ZOOM_A_KEY, camera.middle),
  "-": (camera) => camera.zoom(1 / ZOOM_A_KEY, camera.middle),
};

/** @type {Record<string, (viewer: Viewer) => void>} */
const PALLET_KEYS = {
  n: (viewer) => viewer.pointAtPallet(1),
  p: (viewer) => viewer.pointAtPallet(-1),
  Enter: (viewer) => viewer.openPointed(),
};

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * The viewer offers each gesture as an event first, and a listener can take it over by cancelling that:
 * `press` {box, isBlock, isAdded}, which is then followed by `drag` {movement, pixel} and `release` {};
 * and `key` {key, direction}. A `pixel` is the length that one shows.
 * @param {HTMLElement} stage @param {Viewer} viewer
 */
export function followGestures(stage, viewer) {
  /** @type {Map<number, number[]>} */
  const pressed = new Map();
  let strayed = 0;
  /** Where a press began that a listener has taken over. @type {number[] | null} */
  let held = null;
  const boxUnder = (/** @type {MouseEvent} */ event) => boxAt(viewer.load, viewer.loaded, viewer.colourOf, viewer.camera, pixelOf(event));
  /** @type {number | null} */
  let pointedBefore = null;
  /** @param {MouseEvent} event */
  const pixelOf = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  stage.onpointerdown = (event) => {
    stage.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    if (pressed.size > 1) return;
    [strayed, pointedBefore] = [0, viewer.pointed];
    const press = { box: boxUnder(event), isBlock: false, isAdded: event.ctrlKey || event.metaKey };
    held = event.button === 0 && !event.shiftKey && viewer.offer("press", press) ? pixelOf(event) : null;
  };
  stage.onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), pixelOf(event)];
    if (!from) return viewer.point(to);
    pressed.set(event.pointerId, to);
    const [right, down] = [to[0] - from[0], to[1] - from[1]];
    strayed += Math.hypot(right, down);
    if (held) {
      const movement = viewer.camera.levelMovement(to[0] - held[0], to[1] - held[1]);
      return void (strayed > TAP_PIXELS && viewer.offer("drag", { movement, pixel: 1 / viewer.camera.scale }));
    }
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    viewer.move((camera) => {
      if (other) pinch(camera, other, from, to);
      else if (event.shiftKey || event.buttons > 1) camera.pan(right, down);
      else camera.orbit(-right * DEGREES_A_PIXEL, down * DEGREES_A_PIXEL);
    });
  };
  stage.onpointerup = (event) => {
    const wasHeld = held !== null;
    held = null;
    if (wasHeld) viewer.offer("release", {});
    if (!pressed.delete(event.pointerId) || strayed > TAP_PIXELS || wasHeld) return;
    viewer.point(pixelOf(event));
    // A finger cannot hover, so its first tap only shows the details.
    if (event.pointerType === "touch" ? viewer.pointed === pointedBefore : event.button === 0)
      viewer.openPointed();
  };
  stage.onpointercancel = (event) => pressed.delete(event.pointerId);
  stage.onpointerleave = (event) => event.pointerType === "touch" || viewer.point(null);
  stage.oncontextmenu = (event) => event.preventDefault();
  stage.ondblclick = (event) => viewer.offer("press", { box: boxUnder(event), isBlock: true, isAdded: false }) || viewer.look(viewer.view);
  stage.onkeydown = (event) => {
    const direction = ARROWS[event.key] && viewer.camera.levelMovement(ARROWS[event.key][0], ARROWS[event.key][1]);
    const key = event.ctrlKey || event.metaKey ? `Control+${event.key}` : event.key;
    if (viewer.offer("key", { key, direction })) return event.preventDefault();
    const [move, act] = [KEY_MOVES[event.key], hasPallets && PALLET_KEYS[event.key]];
    if (!(move || act) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (act) act(viewer);
    else viewer.move(move);
  };
  /** @param {WheelEvent} event */
  const zoom = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? WHEEL_LINE_PIXELS : 1);
    viewer.move((camera) => camera.zoom(Math.exp(-pixels * ZOOM_A_WHEEL_PIXEL), pixelOf(event)));
  };
  stage.addEventListener("wheel", zoom, { passive: false });
}

/**
 * @param {Camera} camera
 * @param {number[]} still One finger.
 * @param {number[]} from
 * @param {number[]} to The other.
 */
function pinch(camera, still, from, to) {
  const [before, after] = [from, to].map(([x, y]) => Math.max(1, Math.hypot(x - still[0], y - still[1])));
  camera.pan((to[0] - from[0]) / 2, (to[1] - from[1]) / 2);
  camera.zoom(after / before, [(to[0] + still[0]) / 2, (to[1] + still[1]) / 2]);
}
