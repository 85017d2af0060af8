// The ways in: a file that is chosen or dropped, pasted rows, an empty table and the example.

import * as api from "./api.js";
import { ask, button, byId, fill, guarded, notify } from "./elements.js";
import { keptPlan, textOf } from "./plans.js";
import { TYPED_NAME, requestOf } from "./request.js";
import { abandonJob } from "./run.js";
import { defineStep, goTo } from "./steps.js";
import { allCopies, forgetAll, keepFile } from "./storage.js";
import { emptyWork, noCorrections, replace, usualEquipment, work } from "./work.js";
import { numberText } from "./words.js";

const TYPED_HEADINGS =
  "Name\tQuantity\tLength (cm)\tWidth (cm)\tHeight (cm)\tWeight per carton (kg)\tThis side up\tStackable\n";
const FAULTS_SHOWN = 5;
/** The refusals for which the app has a control. */
const MENDED_HERE = ["no_container", "several_instances", "encoding"];
const EARLIER_WORK_SHOWN = 8;

/** @param {Uint8Array} bytes */
function isPlan(bytes) {
  try {
    const value = JSON.parse(textOf(bytes));
    return "problem" in value && !("items" in value);
  } catch {
    return false;
  }
}

/** @param {string} name @param {Blob} file */
async function open(name, file) {
  notify("");
  if (file.size > api.settings.maxBody) {
    return notify(
      `${name} is too large: this server's limit is ${numberText(api.settings.maxBody / 2 ** 20, 2)} MiB.`,
    );
  }
  // A copy stays readable when the file is changed or moved.
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.every((byte) => byte <= 32)) return notify(`${name} is empty.`);
  const source = { name, content: new Blob([bytes]) };
  const isStoredPlan = isPlan(bytes);
  if (isStoredPlan) {
    const { valid, faults } = await api.verify(source);
    if (!valid)
      return notify(`${name} breaks its own rules, so it is not shown.`, faults.slice(0, FAULTS_SHOWN));
  }
  const { problem, refusal, error, sheets } = await api.read(source, []);
  // A file that nothing in the app can mend does not take the place of the work in hand.
  const isMendable = MENDED_HERE.includes(error?.code ?? "") && !bytes.includes(0);
  if (refusal && sheets.length === 0 && !isMendable) return notify(`${refusal}.`);
  const next = {
    source: { name, file: await keepFile(source.content), own: problem && { ...problem, items: [] } },
    corrections: noCorrections(),
    equipment: { ...usualEquipment(), usesOwn: !!problem, seconds: work.equipment.seconds },
  };
  const plans = isStoredPlan ? [await keptPlan(source.content, requestOf(next), `Opened from ${name}, and checked`)] : [];
  await takeUp({ ...next, plans, shown: 0 }, isStoredPlan ? "plan" : "cargo");
}

/** Puts other work in place of that in hand. @param {Partial<import("./types.js").Work>} parts @param {string} step */
async function takeUp(parts, step) {
  const text = "The best plan so far is kept, and Undo brings it back.";
  if (work.job && !(await ask("A search is running", text, "Stop the search"))) return;
  void abandonJob();
  const { source, equipment } = work;
  replace({ ...parts, lastEquipment: source && !equipment.usesOwn ? equipment : work.lastEquipment });
  goTo(step);
  if (source) notify(`“${source.name}” is closed. Undo brings it back.`, [], "plain");
}

/** The work of other tabs, open or closed. */
async function drawEarlierWork() {
  const copies = (await allCopies().catch(() => [])).filter(({ source, changedAt }) => source && changedAt !== work.changedAt);
  const distinct = [...new Map(copies.map((copy) => [copy.changedAt, copy])).values()].slice(0, EARLIER_WORK_SHOWN);
  const links = distinct.map(({ source, corrections, equipment, plans, shown, changedAt }) => {
    const label = `${source?.name}, ${new Date(changedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}`;
    return button("link", label, guarded(() => takeUp({ source, corrections, equipment, plans, shown }, "cargo")));
  });
  fill(byId("earlier-work"), links.length > 0 && "Work from other tabs:", ...links);
  byId("forget").hidden = !work.source && links.length === 0;
}

const openFile = guarded(async (/** @type {File | undefined} */ file) => file && open(file.name, file));
const openText = guarded((/** @type {string} */ name, /** @type {string} */ text) =>
  open(name, new Blob([text])),
);

/** @param {Document} page The app's, or the plan's in its frame. */
export function acceptDrops(page) {
  const cover = byId("dropping");
  page.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    cover.hidden = false;
  });
  page.addEventListener("drop", (event) => {
    cover.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    if (event.dataTransfer.files.length > 1) notify("Please drop one file at a time.");
    else openFile(event.dataTransfer.files[0]);
  });
}

export function startOpening() {
  const [chooser, pasted] = [byId("file", HTMLInputElement), byId("pasted", HTMLTextAreaElement)];
  const dialog = byId("paste-dialog", HTMLDialogElement);
  for (const id of ["open", "choose", "stored"]) byId(id).onclick = () => chooser.click();
  chooser.onchange = () => {
    openFile(chooser.files?.[0]);
    chooser.value = "";
  };
  acceptDrops(document);
  byId("dropping").ondragleave = () => (byId("dropping").hidden = true);
  byId("new").onclick = () => goTo("start");
  byId("type").onclick = () => openText(TYPED_NAME, TYPED_HEADINGS);
  byId("example").onclick = guarded(async () =>
    open("Example order.csv", await (await fetch("app/example.csv")).blob()),
  );
  byId("paste").onclick = () => {
    pasted.value = dialog.returnValue = "";
    dialog.showModal();
  };
  dialog.onclose = () => dialog.returnValue && openText("Pasted rows", pasted.value);
  document.addEventListener("paste", ({ clipboardData }) => {
    if (work.step !== "start" || document.querySelector("dialog[open]")) return;
    // A spreadsheet also offers a picture of its cells, so text goes first.
    const text = clipboardData?.getData("text/plain");
    if (text) openText("Pasted rows", text);
    else openFile(clipboardData?.files[0]);
  });
  byId("forget").onclick = guarded(async () => {
    const text = "This removes the lists, plans and own containers of all tabs from this browser. It cannot be undone.";
    if (!(await ask("Remove your work?", text, "Remove it"))) return;
    void abandonJob();
    await forgetAll();
    replace({ ...emptyWork(), lastEquipment: undefined });
    work.undos = [];
    goTo("start");
  });
  defineStep("start", guarded(drawEarlierWork));
}
