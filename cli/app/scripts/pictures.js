// Small drawings of the equipment, all to one scale.

/** @import {Container} from "./types.js" */

const [WIDTH, HEIGHT] = [150, 56];
const PIXELS_A_MILLIMETRE = 0.0072;
const RIB_PIXELS = 5;
/** How far the top and the end recede. */
const DEPTH = [10, -6];

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** @param {Container} container @param {number} millimetres In its unit. @param {boolean} isVehicle */
export function containerPicture(container, millimetres, isVehicle) {
  const scale = millimetres * PIXELS_A_MILLIMETRE;
  const [length, height] = [container.length * scale, container.height * 1.4 * scale];
  const [cab, [dx, dy]] = [container.axles ? 17 : 0, DEPTH];
  const [left, floor] = [(WIDTH - length - dx + cab) / 2, HEIGHT - (isVehicle ? 13 : 8)];
  const ribs = Array.from(
    { length: Math.floor(length / RIB_PIXELS) - 1 },
    (_, n) => `M${left + (n + 1.3) * RIB_PIXELS} ${floor - 3}v${6 - height}`,
  );
  const wheels = [length - 10, length - 21, length - 32, ...(cab ? [-9, 15] : [])];
  const picture = shape("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" });
  picture.append(
    shape("path", { class: "side", d: `M${left} ${floor}h${length}v${-height}h${-length}z` }),
    shape("path", { class: "top", d: `M${left} ${floor - height}h${length}l${dx} ${dy}h${-length}z` }),
    shape("path", { class: "end", d: `M${left + length} ${floor}l${dx} ${dy}v${-height}l${-dx} ${-dy}z` }),
    shape("path", { class: "ribs", d: isVehicle ? `M${left + 22} ${floor}v9` : ribs.join("") }),
    shape("path", { class: "end", d: cab ? `M${left - 2} ${floor + 4}h-16v-15l4-10h12z` : "" }),
    ...(isVehicle ? wheels : []).map((x) => shape("circle", { cx: left + x, cy: floor + 5, r: 4.5 })),
  );
  return picture;
}
