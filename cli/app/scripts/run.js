// Starting a job, following it and stopping it.

/** @import {Job} from "./types.js" */
import * as api from "./api.js";
import { obstacle } from "./checks.js";
import { notify } from "./elements.js";
import { addPlan, betterThan, keptPlan } from "./plans.js";
import { quantityFields } from "./quantities.js";
import { TYPED_NAME, readingFields, requestOf } from "./request.js";
import { goTo } from "./steps.js";
import { dropFile } from "./storage.js";
import { currentReading, refresh, uploadOf, work } from "./work.js";
import { numberText } from "./words.js";

const POLL_MILLISECONDS = 300;
/** Of a server that does not answer. */
const RETRY_MILLISECONDS = 3000;

/** The running job as it was last seen. @type {Job | null} */
export let progress = null;
/** Call `draw` when that changes. */
export const watcher = { draw() {} };
let isStarting = false;

/** @param {Blob} [keep] A plan to start from. */
export async function pack(keep) {
  if (isStarting) return;
  isStarting = true;
  try {
    notify("");
    const reading = await currentReading();
    const { source } = work;
    if (!reading || !source) return;
    const cause = obstacle(reading);
    if (cause && work.step === "plan") return notify(cause);
    if (cause) return goTo(reading.questions.length > 0 ? "cargo" : "equipment");
    await abandonJob();
    const request = requestOf(work);
    const seconds = Math.min(work.equipment.seconds, api.settings.maxSeconds);
    const fields = [...readingFields(work), ...quantityFields(reading.problem?.items ?? []), ["time", String(seconds)]];
    if (source.name !== TYPED_NAME) fields.push(["name", source.name.replace(/\.\w+$/, "")]);
    const job = await api.createJob(await uploadOf(source), fields, keep);
    if (work.source?.file !== source.file) return await api.stopJob(job.id);
    work.job = { id: job.id, request, seconds, source: source.file, isKept: !!keep };
    progress = job;
    goTo("plan");
    void follow();
  } finally {
    isStarting = false;
  }
}

/** Frees the server of a job whose plan is no longer wanted. */
export async function abandonJob() {
  const id = work.job?.id;
  work.job = progress = null;
  // If that fails, the job still ends at its time.
  if (id) await api.stopJob(id).catch(() => {});
}

export async function stop() {
  if (work.job) await api.stopJob(work.job.id);
}

/** @param {Job} job */
function outcomeOf({ state, stopped_by: cause, progress: { seconds } }) {
  const time = `${numberText(seconds, seconds < 1 ? 2 : 1)} s`;
  if (state === "done") return `Searched for ${time}, and checked against every rule`;
  const how =
    cause === "shutdown"
      ? "The server shut down"
      : state === "running" || state === "failed"
        ? "The search broke off"
        : "Stopped";
  return `${how} after ${time}. This is the best plan so far, checked against every rule`;
}

/** Keeps the work's last plan up with its job, until that ends or another takes its place. */
export async function follow() {
  const own = work.job;
  if (!own) return;
  let [revision, isLost] = [0, false];
  while (work.job === own) {
    try {
      const job = await api.getJob(own.id);
      const fresh = job.revision > revision && (await keptPlan(await api.getPlan(own.id), own.request, ""));
      if (work.job !== own) return;
      // Undo has brought another list back.
      if (own.source && own.source !== work.source?.file) return await abandonJob().then(refresh);
      if (isLost) notify("");
      [progress, revision, isLost] = [job, job.revision, false];
      let plan = work.plans.find((one) => one.job === own.id);
      if (fresh && plan) dropFile(plan.file);
      if (fresh && plan) Object.assign(plan, fresh);
      else if (fresh) addPlan((plan = { ...fresh, job: own.id }));
      if (plan) plan.outcome = outcomeOf(job);
      if (job.error) notify(`The search failed: ${job.error.detail}.`);
      if (!["queued", "running"].includes(job.state)) work.job = progress = null;
      if (plan && !work.job && !own.isKept && betterThan(plan) >= 0) {
        work.shown = betterThan(plan);
        notify("The new plan is worse than this earlier one. Both are in the menu of plans.", [], "plain");
      }
      if (fresh || !work.job) refresh();
      else watcher.draw();
    } catch (error) {
      if (work.job !== own) return;
      isLost = error instanceof api.Refusal && (error.status === 0 || error.status >= 500);
      const isForgotten = error instanceof api.Refusal && error.status === 404;
      notify(
        isForgotten
          ? "The server no longer has this search. Pack again to finish it."
          : /** @type {Error} */ (error).message,
      );
      if (!isLost) work.job = progress = null;
      refresh();
    }
    await api.pause(isLost ? RETRY_MILLISECONDS : POLL_MILLISECONDS);
  }
}
