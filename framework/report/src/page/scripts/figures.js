// The headline figures of the plan and of one container.

/** @import {Content} from "./elements.js" */
/** @import {Container, Load, LoadData, Vector} from "./plan.js" */
import { bar, element } from "./elements.js";
import { boxesIn, hasPallets, hasWeights, most, palletsIn, plan, sum } from "./plan.js";
import { bareLength, capitalised, commonNoun, lengthText, lengthUsedText, numberText, payloadText, percentText, volumeText, weightText } from "./words.js";

const MOST_SETS_SHOWN = 3;

/** @param {string} label @param {string} value @param {string} [note] @param {string} [style] */
function total(label, value, note = "", style = "") {
  return element("div", style, element("dt", "", label), element("dd", "", value, element("small", "", note)));
}

/** What a forwarder asks for. @param {(figure: (load: LoadData) => number | null) => number} sumOf */
function freightTotals(sumOf) {
  const figures = [sumOf((load) => load.cubicMetres), sumOf((load) => load.weight), sumOf((load) => load.loadingMetres)];
  const [volume, weight, metres] = figures;
  return [
    ...(volume ? [total("Volume", volumeText(volume))] : []),
    ...(hasWeights ? [total(hasPallets ? "Gross weight" : "Weight", weightText(weight))] : []),
    ...(metres ? [total("Loading metres", numberText(metres))] : []),
  ];
}

/** @param {LoadData} data @returns {HTMLElement[]} */
export function loadTotals(data) {
  const pallets = palletsIn(data).length;
  return [
    total("Boxes", numberText(boxesIn(data))),
    ...(pallets ? [total("Pallets", numberText(pallets))] : []),
    ...freightTotals((figure) => figure(data) ?? 0),
  ];
}

/** @param {boolean} isForCrew Who has no business with costs and bounds. @returns {HTMLElement[]} */
export function planTotals(isForCrew) {
  const placed = sum(plan.loads, (load) => load.copies * boxesIn(load));
  const left = sum(plan.leftovers, (leftover) => leftover.quantity);
  /** @param {number | undefined} bound */
  const boundNote = (bound) => (bound === undefined || isForCrew ? "" : ` lower bound ${numberText(bound)}`);
  const extra = sum(plan.extras, ([, boxes]) => boxes);
  const totals = [
    total("Boxes loaded", numberText(placed - extra), ` of ${numberText(placed - extra + left)}`),
    ...(extra ? [total("Extra boxes", numberText(extra))] : []),
    ...plan.sets
      .slice(0, MOST_SETS_SHOWN)
      .map(([name, loaded, ordered]) => total(`Sets of ${name}`, numberText(loaded), ` of ${numberText(ordered)}`)),
    ...(hasPallets ? [total("Pallets", numberText(plan.pallets.length))] : []),
    total(
      `${capitalised(commonNoun())}s`,
      numberText(sum(plan.loads, (load) => load.copies)),
      boundNote(plan.bound?.containers),
    ),
    total("Fill", percentText(plan.fill)),
    ...freightTotals((figure) => sum(plan.loads, (load) => load.copies * (figure(load) ?? 0))),
  ];
  if (plan.cost !== null && !isForCrew) totals.push(total("Cost", numberText(plan.cost), boundNote(plan.bound?.cost)));
  if (plan.changes) totals.push(total("Changes", "", plan.changes));
  totals.push(total("Left over", numberText(left), "", left ? "warning" : ""));
  return totals;
}

/** @param {Load} load @param {boolean} isForCrew @returns {HTMLElement[]} */
export function loadMeters({ data, container, steps }, isForCrew) {
  /** @param {string} label @param {string} value @param {Content} below */
  const meter = (label, value, below) =>
    element("div", "meter", element("span", "quiet", label), element("strong", "", value), below);
  const meters = [meter("Fill", percentText(data.fill), bar(data.fill))];
  if (hasWeights) {
    meters.push(
      meter(
        data.gross ? "Load" : "Weight",
        payloadText(data),
        container.payload ? bar(data.weight / container.payload) : "",
      ),
    );
  }
  if (data.billed && !isForCrew) {
    meters.push(meter("Billed weight", weightText(data.billed.weight), ""));
    meters.push(meter("Price", numberText(data.billed.price), ""));
  }
  const { stated } = container;
  if (data.gross) {
    if (hasWeights) meters.push(meter("Gross weight", weightText(data.gross.weight), ""));
    meters.push(meter("May carry", data.gross.maxLoad ? weightText(data.gross.maxLoad) : "nothing", ""));
  }
  if (container.deck) {
    const height = Math.max(
      0,
      most(steps, ({ blocks }) => most(blocks, ({ at, size }) => at[2] + size[2])),
    );
    meters.push(
      meter("Load height", `${bareLength(height)} of ${lengthText(stated[2])}`, bar(height / stated[2])),
    );
  } else {
    meters.push(meter("Length used", lengthUsedText(data), bar(data.lengthUsed / stated[0])));
  }
  if (data.loadingMetres !== null) meters.push(meter("Loading metres", numberText(data.loadingMetres), ""));
  for (const [index, { name, max }] of isForCrew || !data.legs.length ? [] : container.axles.entries()) {
    const load = Math.round(most(data.legs, ({ loads }) => loads[index]) * 1e3) / 1e3;
    meters.push(meter(`${capitalised(name)} axle`, `${numberText(load)} of ${weightText(max)}`, bar(load / max)));
  }
  if (data.centre) {
    const label = data.weight ? "Centre of gravity" : "Centre of volume";
    const height = `${lengthText(Number(data.centre[2].toPrecision(3)))} up`;
    // The rule is judged in the container as stated, and not on a first stage's pallet.
    const limit = data.weight && !data.gross ? plan.balance : null;
    const size = limit === null ? container.size : stated;
    meters.push(meter(label, height, balanceFigure(data.centre, { ...container, size }, limit)));
  }
  return meters;
}

/**
 * The floor from above with the centre on it, and the offsets in words.
 * @param {Vector} centre @param {Container} container @param {number | null} limit @returns {HTMLElement}
 */
function balanceFigure(centre, { size, fromTop, deck }, limit) {
  const [along, across] = [0, 1].map((axis) => centre[axis] / size[axis] - 0.5);
  const mark = element("span", "mark");
  Object.assign(mark.style, { left: percentText(0.5 - along), top: percentText(0.5 + across) });
  const floor = element("span", fromTop ? "floor" : "floor with-door", mark);
  /** @param {number} offset @param {string} less @param {string} more @param {string} neither */
  const words = (offset, less, more, neither) =>
    Math.abs(offset) < 0.0005
      ? neither
      : `${percentText(Math.abs(offset))} to the ${offset < 0 ? less : more}`;
  let text = `${words(along, "front", fromTop ? "rear" : "door", "midway along")}, ${words(across, "left", "right", "midway across")}`;
  if (deck)
    text = `Off the middle by ${percentText(Math.abs(along))} along and ${percentText(Math.abs(across))} across`;
  if (limit !== null) {
    const allowed = element("span", "allowed");
    allowed.style.inset = percentText(Math.max(0, 0.5 - limit));
    floor.prepend(allowed);
    text += `; ${percentText(limit)} allowed`;
  }
  return element("div", "balance quiet", floor, element("span", "", text));
}
