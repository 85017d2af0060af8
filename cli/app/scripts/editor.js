// Editing a plan by hand. Each edit goes to the server, whose verifier judges it, and is one step for Undo.

/** @import {KeptPlan, Placement, Revision} from "./types.js" */
/** @import {PlanPage} from "../../../framework/report/src/page/scripts/plan-page.js" */
import * as api from "./api.js";
import { byId, element, fill, guarded } from "./elements.js";
import { dragged, nudged, setItems, settled, stowed, turned } from "./moves.js";
import { addPlan, keptPlan, shownPlan } from "./plans.js";
import { fileOf } from "./storage.js";
import { changed } from "./work.js";
import { counted } from "./words.js";

const SNAP_PIXELS = 10;
const FAULTS_SHOWN = 2;

/** @param {Placement} box */
const placeOf = ({ item, x, y, z }) => JSON.stringify([item, x, y, z]);

export class Editor {
  /** @type {PlanPage | null} */
  page = null;
  /** What the page shows, with the key of its file. @type {(Revision & {file: string}) | null} */
  revision = null;
  /** Places in the loading order of the container that is shown. @type {Set<number>} */
  selected = new Set();
  /** Where a drag would put them. @type {Placement[]} */
  preview = [];
  /** Edits wait for each other, so that quick keys lose none. @type {Promise<unknown>} */
  queue = Promise.resolve();

  constructor() {
    /** @type {Record<string, () => unknown>} */
    const actions = {
      block: () => this.select([...this.selected].flatMap((box) => this.page?.blockOf(box) ?? [])),
      turn: () => this.move((...all) => turned(all[0], 1, all[1], all[2])),
      tip: () => this.move((...all) => turned(all[0], 2, all[1], all[2])),
      out: () => this.move(() => []),
      pin: () => this.pin(),
      loaded: () => this.markLoaded(),
    };
    this.actions = actions;
    for (const [name, act] of Object.entries(actions)) byId(`edit-${name}`).onclick = act;
    const [send, bring] = [byId("edit-send", HTMLSelectElement), byId("edit-bring", HTMLSelectElement)];
    send.onchange = () => this.send(Number(send.value));
    bring.onchange = () => this.bringIn(bring.value);
  }

  /** The index of the container that is shown. */
  get index() {
    return this.page?.shown ?? 0;
  }

  /** @returns {Placement[]} */
  get boxes() {
    return this.revision?.plan.containers[this.index]?.placements ?? [];
  }

  /** @param {PlanPage} page @param {KeptPlan} plan */
  async show(page, { file }) {
    if (page !== this.page) this.listenTo(page);
    if (file !== this.revision?.file) this.take({ ...(await api.revise(await fileOf(file))), file }, []);
  }

  close() {
    this.page = this.revision = null;
  }

  /** @param {PlanPage} page */
  listenTo(page) {
    [this.page, this.revision] = [page, null];
    /** @param {string} type @param {(detail: any) => unknown} handle It returns whether it has taken the gesture over. */
    const on = (type, handle) =>
      page.viewer?.addEventListener(type, (event) => {
        if (this.page === page && this.boxes.length > 0 && handle(/** @type {CustomEvent} */ (event).detail)) event.preventDefault();
      });
    page.addEventListener("show", () => this.select([]));
    on("press", ({ box, isBlock, isAdded }) => {
      if (box === null) return this.select([]);
      if (isBlock) this.select(page.blockOf(box));
      else if (!this.selected.has(box)) this.select([...(isAdded ? this.selected : []), box]);
      return true;
    });
    on("drag", ({ movement, pixel }) => {
      const [own, others] = this.split();
      this.preview = dragged(own, movement, SNAP_PIXELS * pixel, [...others, ...this.room().obstacles], this.room());
      this.draw();
    });
    on("release", () => {
      const { preview } = this;
      if (preview.length > 0) this.move(() => preview);
    });
    on("key", ({ key, direction }) => this.onKey(key, direction));
  }

  /** @param {string} key @param {number[] | undefined} direction */
  onKey(key, direction) {
    const [last = -1, count] = [[...this.selected].at(-1), this.boxes.length];
    /** @type {Record<string, (() => unknown) | undefined>} */
    const always = {
      n: () => this.select([(last + 1) % count]),
      p: () => this.select([(Math.max(last, 0) + count - 1) % count]),
      "Control+z": () => byId("undo").click(),
      "Control+y": () => byId("redo").click(),
    };
    const { block, turn, tip, pin, out } = this.actions;
    const nudge = direction && (() => this.move((own, others, room) => nudged(own, direction, others, room)));
    /** @type {typeof always} */
    const onSelected = { b: block, r: turn, t: tip, f: pin, Delete: out, Backspace: out, Escape: () => this.select([]) };
    const act = always[key] ?? (this.selected.size > 0 ? (onSelected[key] ?? nudge) : undefined);
    act?.();
    return !!act;
  }

  /** @param {Iterable<number>} boxes */
  select(boxes) {
    [this.selected, this.preview] = [new Set(boxes), []];
    this.draw();
  }

  /** The selected boxes, and the others once those that rested on them have dropped. */
  split() {
    const [own, others] = [true, false].map((wanted) => this.boxes.filter((_, box) => this.selected.has(box) === wanted));
    return [own, settled(own, others)];
  }

  room(index = this.index) {
    const { problem, containers } = /** @type {Revision} */ (this.revision).plan;
    const type = problem.containers.find(({ id }) => id === containers[index].id);
    const obstacles = (type?.obstacles ?? []).map(({ x, y, z, length, width, height }) => ({ item: "", x, y, z, dx: length, dy: width, dz: height }));
    const size = type ? [type.length, type.width, type.height - Number(problem.rules?.headroom ?? 0)] : [1, 1, 1];
    return { size, gap: Number(problem.rules?.clearance ?? 0), obstacles };
  }

  /** @param {(own: Placement[], others: Placement[], room: import("./moves.js").Room) => Placement[]} where */
  move(where) {
    this.edit((loads) => {
      const [[own, others], room] = [this.split(), this.room()];
      const moved = own.length > 0 ? where(own, [...others, ...room.obstacles], room) : [];
      // A box that is moved is no longer aboard, nor as a kept plan had it.
      moved.forEach((box) => box.state === "pinned" || delete box.state);
      loads[this.index] = [...others, ...moved];
      return moved;
    });
  }

  /** @param {number} target The index of a container. */
  send(target) {
    this.edit((loads) => {
      const [[own, others], room] = [this.split(), this.room(target)];
      loads[this.index] = others;
      loads[target] = [...loads[target], ...stowed(own, [...loads[target], ...room.obstacles], room)];
      return [];
    });
  }

  /** @param {string} id */
  bringIn(id) {
    this.edit((loads) => {
      const [item, room] = [this.revision?.plan.problem.items.find((one) => one.id === id), this.room()];
      if (!item) return [];
      const sides = { l: item.length, w: item.width, h: item.height };
      const turn = Array.isArray(item.orientations) ? item.orientations[0] : "lwh";
      const [dx, dy, dz] = [...turn].map((side) => sides[/** @type {"l"} */ (side)]);
      const added = stowed([{ item: id, x: 0, y: 0, z: 0, dx, dy, dz }], [...this.boxes, ...room.obstacles], room);
      loads[this.index] = [...this.boxes, ...added];
      return added;
    });
  }

  pin() {
    this.edit((loads) => {
      const own = this.boxes.filter((_, box) => this.selected.has(box));
      const state = own.every((box) => box.state === "pinned" || box.state === "aboard") ? undefined : "pinned";
      loads[this.index] = this.boxes.map((box, place) => (this.selected.has(place) ? { ...box, state } : box));
      return own;
    });
  }

  markLoaded() {
    const loaded = this.page?.viewer?.loaded ?? 0;
    this.edit((loads) => {
      const stateOf = (/** @type {Placement} */ { state }) => (state === "aboard" ? undefined : state);
      loads[this.index] = this.boxes.map((box, place) => ({ ...box, state: place < loaded ? "aboard" : stateOf(box) }));
      return [];
    });
  }

  /** @param {(loads: Placement[][]) => Placement[]} change It replaces some loads, and returns the boxes to select. */
  edit(change) {
    const done = this.queue.then(() => this.apply(change));
    this.queue = done.catch(() => {});
    guarded(() => done)();
  }

  /** @param {(loads: Placement[][]) => Placement[]} change */
  async apply(change) {
    const [{ revision }, old] = [this, shownPlan()];
    if (!revision || !old || this.boxes.length === 0) return;
    const loads = revision.plan.containers.map(({ placements }) => placements);
    const selection = change(loads);
    const containers = revision.plan.containers.map(({ id }, index) => ({ id, placements: loads[index] }));
    const next = await api.revise(new Blob([JSON.stringify({ ...revision.plan, containers })]));
    const outcome = "Edited by hand, and checked against every rule";
    const plan = { ...(await keptPlan(new Blob([JSON.stringify(next.plan)]), old.request, outcome)), base: old.base ?? old.file, faults: next.faults.length };
    if (old !== shownPlan()) return;
    // The plan as it was packed stays in the menu.
    if (old.base) Object.assign(old, plan);
    else addPlan(plan);
    this.take({ ...next, file: plan.file }, selection);
    changed();
  }

  /** @param {Revision & {file: string}} revision @param {Placement[]} selection */
  take(revision, selection) {
    this.revision = revision;
    setItems(revision.plan.problem.items);
    if (revision.view) this.page?.replace(revision.view);
    const places = new Set(selection.map(placeOf));
    this.select(this.boxes.flatMap((box, place) => (places.has(placeOf(box)) ? [place] : [])));
  }

  draw() {
    const { revision, selected, index } = this;
    if (!revision) return;
    const { plan, faults } = revision;
    const faulty = new Set(faults.flatMap(({ container, placement }) => (container === index && placement !== null ? [placement] : [])));
    const preview = this.preview.map(({ x, y, z, dx, dy, dz }) => ({ at: [x, y, z], size: [dx, dy, dz] }));
    this.page?.mark({ selected, faulty, preview });
    const own = this.boxes.filter((_, box) => selected.has(box));
    const hint = "Click or tap a box, or press N in the view. Then drag it, or use the arrow keys.";
    byId("edit-selection").textContent = own.length > 1 ? counted(own.length, "box") : (own[0]?.item ?? hint);
    for (const name of ["block", "turn", "tip", "out", "pin", "send"]) byId(`edit-${name}`, HTMLButtonElement).disabled = own.length === 0;
    byId("edit-pin").textContent = own.length > 0 && own.every(({ state }) => state === "pinned" || state === "aboard") ? "Unpin" : "Pin";
    const others = plan.containers.flatMap((_, other) => (other === index ? [] : [new Option(`No. ${other + 1}`, String(other))]));
    const left = plan.unplaced.map(({ item, quantity }) => new Option(`${item} (${quantity})`, item));
    for (const [id, title, options] of /** @type {const} */ ([["edit-send", "Send to…", others], ["edit-bring", "Bring in…", left]])) {
      fill(byId(id), new Option(title, ""), ...options);
      byId(id).hidden = options.length === 0;
    }
    const lines = faults.slice(0, FAULTS_SHOWN).map(({ message }) => message[0].toUpperCase() + message.slice(1));
    const more = faults.length > FAULTS_SHOWN ? ` And ${faults.length - FAULTS_SHOWN} more.` : "";
    fill(byId("edit-faults"), element("span", faults.length > 0 ? "at-fault" : "quiet", faults.length > 0 ? `${lines.join(". ")}.${more}` : "The plan keeps every rule."));
  }
}
