// The ways in: a file that is chosen or dropped, pasted rows, an empty table and the example.

/** @import {Source} from "./types.js" */
import * as api from "./api.js";
import { byId, guarded, notify } from "./elements.js";
import { requestOf } from "./request.js";
import { abandonJob } from "./run.js";
import { defineStep, goTo } from "./steps.js";
import { emptyWork, noCorrections, work } from "./work.js";
import { numberText } from "./words.js";

export const TYPED_NAME = "New list";
const TYPED_HEADINGS =
  "Name\tQuantity\tLength (cm)\tWidth (cm)\tHeight (cm)\tWeight per carton (kg)\tThis side up\tStackable\n";
const FAULTS_SHOWN = 5;
/** The refusals for which the app has a control. */
const MENDED_HERE = ["no_container", "several_instances", "encoding"];

/** @param {ArrayBuffer} bytes */
function isPlan(bytes) {
  const [first] = new Uint8Array(bytes);
  try {
    const value = JSON.parse(new TextDecoder({ 255: "utf-16le", 254: "utf-16be" }[first]).decode(bytes));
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
  const bytes = await file.arrayBuffer();
  if (new Uint8Array(bytes).every((byte) => byte <= 32)) return notify(`${name} is empty.`);
  /** @type {Source} */
  const source = { name, content: new Blob([bytes]) };
  const isStoredPlan = isPlan(bytes);
  if (isStoredPlan) {
    const { valid, faults } = await api.verify(source);
    if (!valid)
      return notify(`${name} breaks its own rules, so it is not shown.`, faults.slice(0, FAULTS_SHOWN));
  }
  const { problem, refusal, error, sheets } = await api.read(source, []);
  // A file that nothing in the app can mend does not take the place of the work in hand.
  if (refusal && sheets.length === 0 && !MENDED_HERE.includes(error?.code ?? "")) return notify(`${refusal}.`);
  source.own = problem;
  abandonJob();
  const { equipment } = work;
  // A planner's next list mostly goes the same way, but a problem brings its own rules.
  if (source.own || work.source?.own) Object.assign(equipment, { pallet: null, rules: {} });
  delete equipment.rules.apart;
  equipment.usesOwn = source.own !== undefined;
  Object.assign(work, { source, corrections: noCorrections(), plan: null });
  if (isStoredPlan)
    work.plan = {
      json: source.content,
      request: requestOf(work),
      outcome: `Opened from ${name}, and checked`,
    };
  goTo(isStoredPlan ? "plan" : "cargo");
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
  byId("forget").onclick = () => {
    abandonJob();
    Object.assign(work, emptyWork());
    goTo("start");
  };
  defineStep("start", () => (byId("forget").hidden = work.source === null));
}
