// The panel that explains each move, on a page that has a trace. trace.rs describes its data.

/** @import {Column, Content} from "./elements.js" */
/** @import {Cuboid} from "./plan.js" */
import { bar, button, byId, card, element, segments, table } from "./elements.js";
import { PlanPage } from "./plan-page.js";
import { clamp, sum } from "./plan.js";
import { bareLength, numberText, percentText, sizeText } from "./words.js";

/** @typedef {{place: Cuboid, items: [id: string, boxes: number][], score: number | null}} Choice */
/**
 * @typedef {object} TracedMove
 * @property {Choice} made
 * @property {number | null} rank
 * @property {Cuboid[]} spaces
 * @property {Cuboid | null} space
 * @property {Cuboid | null} first_space
 * @property {Choice[]} candidates
 * @property {{constraint: string, pieces: number, moves: number, example: Choice | null}[]} refusals
 * @property {Cuboid[]} lost
 * @property {number} lost_share
 */
/** @typedef {{moves: TracedMove[], parts: {slot: string, name: string, calls: number, seconds: number}[]}} TracedLoad */
/** @typedef {{recipe: string, fill: number, loads: TracedLoad[], first_difference: {load: number, move: number} | null}} OtherTrace */

/** @type {Record<string, (move: TracedMove) => (Cuboid & {fill: string})[]>} */
const OVERLAYS = {
  "Its space": ({ space }) => (space ? [{ ...space, fill: "#1f6fd61c" }] : []),
  "All spaces": ({ spaces }) => spaces.map((space) => ({ ...space, fill: "#55c2a314" })),
  Lost: ({ lost }) => lost.map((region) => ({ ...region, fill: "#d92d2055" })),
};

/** @param {Choice} choice @returns {string} */
function choiceText({ items, place }) {
  return `${items.map(([id, boxes]) => `${boxes} × item ${id}`).join(", ")}: ${regionText(place)}`;
}

/** @param {Cuboid} region @returns {string} */
function regionText({ at, size }) {
  return `${sizeText(size)} at ${at.map(bareLength).join(", ")}`;
}

class TracePanel {
  index = 0;
  overlay = OVERLAYS["Its space"];
  details = element("div", "trace-details");
  title = element("h2", "");

  /** @param {PlanPage} page @param {{loads: TracedLoad[], against: OtherTrace | null}} trace */
  constructor(page, trace) {
    this.page = page;
    this.trace = trace;
    const overlays = element("div", "segments");
    segments(overlays, Object.keys(OVERLAYS), (name) => ((this.overlay = OVERLAYS[name]), this.show(this.index)));
    const steps = [-1, 1].map((by) => Object.assign(button("", () => this.show(this.index + by), by < 0 ? "‹" : "›"), { ariaLabel: by < 0 ? "Previous move" : "Next move" }));
    const panel = element("section", "card trace", element("div", "toolbar", ...steps, this.title, overlays), this.details);
    document.querySelector("aside")?.prepend(panel);
    document.body.classList.add("traced");
    page.addEventListener("show", () => this.open());
    const difference = trace.against?.first_difference;
    page.show(difference?.load ?? 0);
    this.open();
  }

  /** @returns {TracedLoad} */
  get load() {
    return this.trace.loads[this.page.shown];
  }

  /** The tables of the load that is shown. */
  open() {
    const moves = this.load.moves.map((move, index) => ({ move, index }));
    /** @type {Column<(typeof moves)[number]>[]} */
    const columns = [
      { title: "Move", style: "index", cell: ({ index }) => `${index + 1}` },
      { title: "Piece", style: "contents", cell: ({ move }) => choiceText(move.made) },
      { title: "Placement's rank", style: "number", cell: ({ move }) => `${move.rank ?? "–"}` },
      { title: "Lost for good", style: "number", cell: ({ move }) => element("span", "gauge", bar(10 * move.lost_share), percentText(move.lost_share)) },
    ];
    /** @type {Column<TracedLoad["parts"][number]>[]} */
    const parts = [
      { title: "Part", cell: ({ slot, name }) => `${slot} ${name}` },
      { title: "Calls", style: "number", cell: ({ calls }) => numberText(calls) },
      { title: "Time", style: "number", cell: ({ seconds }) => `${(1e3 * seconds).toFixed(3)} ms` },
    ];
    const lost = `${percentText(sum(this.load.moves, (move) => move.lost_share))} of the container is lost in all`;
    byId("load-tables").replaceChildren(
      card("Moves", lost, table(columns, moves, 50, ({ index }) => (this.show(index), this.page.workbench?.reveal()))),
      card("Parts", "For making this load once", table(parts, this.load.parts, Infinity)),
    );
    const difference = this.trace.against?.first_difference;
    this.show(difference?.load === this.page.shown ? difference.move : 0);
  }

  /** @param {number} wanted The index of a move. */
  show(wanted) {
    const { moves } = this.load;
    const index = (this.index = clamp(wanted, 0, moves.length - 1));
    const move = moves[index];
    const outline = (/** @type {Choice} */ { place }) => this.page.viewer?.change({ outlines: [...this.overlay(move), { ...place, fill: "#f5a52466" }] });
    const link = (/** @type {Choice} */ choice) => button("link", () => outline(choice), choiceText(choice));
    const line = (/** @type {Content[]} */ ...parts) => element("p", "", ...parts);
    const heading = (/** @type {string} */ text) => element("h3", "", text);
    const isFirstSpace = JSON.stringify(move.space) === JSON.stringify(move.first_space);
    const { against } = this.trace;
    const difference = against?.first_difference;
    const theirs = against?.loads[this.page.shown]?.moves[index];
    const isDifference = difference?.load === this.page.shown && Math.min(difference.move, moves.length - 1) === index;
    this.title.textContent = `Move ${index + 1} of ${moves.length}`;
    this.details.replaceChildren(
      line(link(move.made)),
      line(`It loses ${percentText(move.lost_share)} of the container for good.`),
      ...(against && (isDifference || !difference) ? [heading(`Against ${against.recipe}, ${percentText(against.fill)} full`)] : []),
      ...(against && !difference ? [line("Its loads are the same.")] : []),
      ...(isDifference ? [line("The loads first differ here. Its move: ", theirs ? link(theirs.made) : "none")] : []),
      heading("Space"),
      line(move.space ? regionText(move.space) : "In none: a repair or the planner put it here."),
      line(move.first_space && !isFirstSpace ? `The placement would first try ${regionText(move.first_space)}.` : ""),
      heading(move.rank ? `The placement's best moves; this is no. ${move.rank}` : "The placement's best moves; this is none of them"),
      ...move.candidates.map((choice) => line(element("b", "", `${Number(choice.score?.toPrecision(4))} `), link(choice))),
      ...(move.refusals.length ? [heading("Refused")] : []),
      ...move.refusals.map(({ constraint, pieces, moves: refused, example }) =>
        line(element("b", "", constraint), `: ${numberText(pieces)} pieces, ${numberText(refused)} moves`, ...(example ? [", such as ", link(example)] : [])),
      ),
    );
    this.page.workbench?.replay.stopAt(sum(moves.slice(0, index + 1), ({ made }) => sum(made.items, ([, boxes]) => boxes)));
    outline(move.made);
  }
}

/** @param {PlanPage} page */
export function showTrace(page) {
  const trace = JSON.parse(byId("trace").textContent ?? "null");
  return trace?.loads.length ? new TracePanel(page, trace) : null;
}
