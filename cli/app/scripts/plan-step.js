// Step 3: the plan as it improves, its quantities, and its files.

import * as api from "./api.js";
import { Editor } from "./editor.js";
import { ask, byId, element, fill, guarded } from "./elements.js";
import { staying } from "./moves.js";
import { PlanFrame } from "./plan-frame.js";
import { planLabel, shownPlan, textOf } from "./plans.js";
import { QuantityInput } from "./quantities.js";
import { requestOf } from "./request.js";
import { pack, progress, stop, watcher } from "./run.js";
import { defineStep } from "./steps.js";
import { fileOf } from "./storage.js";
import { correct, reading, refresh, work } from "./work.js";
import { counted, numberText } from "./words.js";

const MOST_QUANTITIES_SHOWN = 200;
/** The browser has read a download well before this. */
const DOWNLOAD_MILLISECONDS = 60_000;

const view = new PlanFrame();
const editor = new Editor();
let wantsEditor = false;
const downloads = [...document.querySelectorAll("button")].filter((one) => one.dataset.format);
/** The plan in the frame, which is the one to print and to download. @type {{file: string, json: Blob} | null} */
let shown = null;
/** The last that was asked for, so that one that fails is not asked for again and again. @type {string | null} */
let requested = null;
let isRendering = false;
/** @type {Map<string, QuantityInput>} */
let quantities = new Map();

/** A plan that breaks a rule can only be shown in the editor. */
function isEditing() {
  const plan = shownPlan();
  return !!plan && !work.job && (wantsEditor || !!plan.faults);
}

/** While the search goes on, a new plan does not take the view from a user who is looking round. */
const showPlan = guarded(async () => {
  const plan = shownPlan();
  // The editor draws its plan into the page of the one that it began from.
  const file = isEditing() ? (plan?.base ?? plan?.file) : plan?.file;
  if (!file || (editor.page && !isEditing())) {
    editor.close();
    requested = null;
  }
  if (!file) {
    view.clear();
    shown = null;
  }
  if (plan && isEditing() && view.page && shown?.file === file && !isRendering) return editor.show(view.page, plan);
  if (!file || file === requested || isRendering || (work.job && view.isTouched)) return;
  [isRendering, requested] = [true, file];
  try {
    const json = await fileOf(file);
    await view.show(await (await api.render(json, "html")).text());
    shown = { file, json };
  } finally {
    isRendering = false;
    draw();
  }
});

/** @returns {string[]} The title, and the line under it. */
function stateTexts() {
  const [{ job }, plan] = [work, shownPlan()];
  if (job && progress?.state === "queued")
    return ["Waiting for the server", "Other plans are being made. This one starts in its turn."];
  if (job) {
    const { seconds = 0, iterations = 0, fill: share = 0, containers = 0 } = progress?.progress ?? {};
    const best =
      containers > 0 &&
      `best so far ${numberText(100 * share, 1)}% full in ${counted(containers, "container")}`;
    const facts = [
      `${Math.floor(seconds)} of ${numberText(job.seconds)} s`,
      `${counted(iterations, "load")} tried`,
      best,
    ];
    return ["Searching…", facts.filter(Boolean).join(" · ")];
  }
  if (!plan) return ["No plan yet", work.source?.name ?? ""];
  if (plan.faults) return ["This plan breaks a rule", "Fix it or undo before you download or print."];
  if (plan.request !== requestOf(work))
    return ["This plan is out of date", "The cargo, the equipment or the rules have changed since."];
  const { left = 0, loaded = 0 } = plan.tally ?? {};
  const title = left ? `The plan leaves ${numberText(left)} of ${counted(left + loaded, "box")} behind` : "The plan is ready";
  return [title, plan.outcome];
}

function drawQuantities() {
  const [all, finder] = [reading?.problem?.items ?? [], byId("find", HTMLInputElement)];
  const items = all.filter(({ id }) => id.toLowerCase().includes(finder.value.trim().toLowerCase()));
  const listed = items.slice(0, MOST_QUANTITIES_SHOWN);
  finder.hidden = all.length <= 12 && finder.value === "";
  const drawn = [...quantities.keys()];
  if (listed.length !== drawn.length || listed.some(({ id }, index) => id !== drawn[index])) {
    quantities = new Map(listed.map(({ id }) => [id, new QuantityInput()]));
    const rows = [...quantities].map(([id, { input }]) =>
      element("label", "", element("span", "", id), input),
    );
    const more = items.length > listed.length && element("p", "quiet", "Type a name to find the others.");
    fill(byId("quantity-list"), ...rows, more);
  }
  for (const item of listed) quantities.get(item.id)?.draw(item);
}

function draw() {
  const [{ job }, plan] = [work, shownPlan()];
  wantsEditor ||= !!plan?.faults && !job;
  if (work.step === "plan") showPlan();
  const [title, state] = stateTexts();
  if (byId("plan-title").textContent !== title) byId("plan-title").textContent = title;
  byId("plan-state").textContent = state;
  const isCurrent = plan?.request === requestOf(work);
  const [stopper, again] = [byId("stop"), byId("again")];
  const hadFocus = [stopper, again].some((one) => one === document.activeElement);
  [stopper.hidden, again.hidden] = [!job, !!job];
  if (hadFocus) (job ? stopper : again).focus();
  Object.assign(again, { className: isCurrent ? "" : "primary", textContent: plan ? "Pack again" : "Pack" });
  byId("print").className = isCurrent && !job ? "primary" : "";
  byId("show-better").hidden = !job || !view.isTouched || plan?.file === shown?.file;
  const isReady = job ? shown !== null : !!shown && !plan?.faults && (isEditing() || shown.file === plan?.file);
  for (const one of downloads) one.disabled = !isReady;
  byId("print", HTMLButtonElement).disabled = !isReady || isEditing();
  Object.assign(byId("edit"), { hidden: !plan?.tally?.containers || !!job, disabled: !!plan?.faults, ariaPressed: String(isEditing()) });
  byId("editor").hidden = !isEditing();
  byId("afresh").hidden = !!job || !plan || (isCurrent && !plan.base);
  byId("fill-up").hidden = !!job || !isCurrent || !isReady || isEditing() || !view.page?.spareBoxes().size;
  // The plan's own file needs no server, so it can be saved even if its page did not come.
  downloads[downloads.length - 1].disabled &&= !plan || isRendering || !!plan.faults;
  Object.assign(byId("progress"), {
    hidden: !job,
    max: job?.seconds ?? 1,
    value: progress?.progress.seconds ?? 0,
  });
  const empty = job
    ? "The first plan is on its way."
    : plan
      ? isRendering
        ? "Drawing the plan…"
        : "Reload to draw the plan."
      : "Press Pack to make a plan.";
  Object.assign(byId("no-plan"), { hidden: shown !== null, textContent: empty });
  byId("change", HTMLButtonElement).disabled = !reading?.problem;
  const [menu, labels] = [byId("plans", HTMLSelectElement), work.plans.map(planLabel)];
  if (String(labels) !== String([...menu.options].map(({ text }) => text))) fill(menu, ...labels.map((label) => new Option(label)));
  Object.assign(menu, { hidden: labels.length < 2 || !!job, selectedIndex: work.shown });
  drawQuantities();
}

/** Whether the plan is up to date, or the user wants it all the same. @param {string} action */
async function isWanted(action) {
  const text = "The cargo, the equipment or the rules have changed since this plan was made.";
  return shownPlan()?.request === requestOf(work) || ask("This plan is out of date", text, `${action} it anyway`);
}

/** @param {string} format */
async function download(format) {
  const plan = shownPlan();
  if (!plan || plan.faults || !(await isWanted("Download"))) return;
  const json = work.job && shown ? shown.json : await fileOf(plan.file);
  const href = URL.createObjectURL(format === "json" ? json : await api.render(json, format));
  const stem = (work.source?.name ?? "").replace(/\.\w+$/, "").replace(/[ -]?plan$/, "");
  element("a", { href, download: `${stem} plan.${format}`.trim() }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** Packs round the boxes that are pinned or aboard. With `keepsAll`, the others move as little as they can. @param {boolean} keepsAll */
async function packFromPlan(keepsAll) {
  const kept = shownPlan();
  if (!kept) return pack();
  /** @type {import("./types.js").Plan} */
  const plan = JSON.parse(textOf(new Uint8Array(await (await fileOf(kept.file)).arrayBuffer())));
  const [now, then] = [reading?.problem?.units, plan.problem.units].map((units) => JSON.stringify(units));
  if (!keepsAll) [plan.unplaced, plan.containers] = [[], plan.containers.map(({ id, placements }) => ({ id, placements: staying(placements) }))];
  const isUseful = now === then && plan.containers.some(({ placements }) => placements.length > 0);
  [wantsEditor, view.isTouched] = [false, false];
  return pack(isUseful ? new Blob([JSON.stringify(plan)]) : undefined);
}

function packAgain() {
  return packFromPlan(shownPlan()?.request !== requestOf(work));
}

function fillUp() {
  const items = reading?.problem?.items ?? [];
  const spare = [...(view.page?.spareBoxes() ?? [])].filter(([index]) => items[index]);
  correct((corrections) => {
    const extras = new Map(corrections.extras);
    for (const [index, boxes] of spare) extras.set(items[index].id, (extras.get(items[index].id) ?? items[index].extra ?? 0) + boxes);
    corrections.extras = [...extras];
  });
  return packFromPlan(true);
}

export function startPlanStep() {
  const panel = byId("quantities");
  byId("change").onclick = () => {
    panel.hidden = !panel.hidden;
    byId("change").ariaExpanded = String(!panel.hidden);
    panel.querySelector(/** @type {"input"} */ ("input:not([hidden])"))?.focus();
  };
  byId("find").oninput = drawQuantities;
  panel.onsubmit = guarded((event) => {
    event.preventDefault();
    return packAgain();
  });
  byId("again").onclick = guarded(packAgain);
  byId("afresh").onclick = guarded(() => ((wantsEditor = false), pack()));
  byId("edit-rest").onclick = guarded(() => packFromPlan(false));
  byId("fill-up").onclick = guarded(fillUp);
  byId("edit").onclick = () => {
    wantsEditor = !isEditing();
    draw();
  };
  byId("stop").onclick = guarded(stop);
  byId("show-better").onclick = () => {
    view.isTouched = false;
    draw();
  };
  byId("print").onclick = guarded(async () => (await isWanted("Print")) && view.page?.print());
  byId("plans").onchange = () => {
    work.shown = byId("plans", HTMLSelectElement).selectedIndex;
    refresh();
  };
  addEventListener("beforeunload", (event) => work.job && event.preventDefault());
  addEventListener("beforeprint", () => view.layOutPaper(!isEditing()));
  addEventListener("afterprint", () => view.layOutPaper(false));
  for (const one of downloads) one.onclick = guarded(() => download(one.dataset.format ?? ""));
  watcher.draw = draw;
  defineStep("plan", draw);
}
