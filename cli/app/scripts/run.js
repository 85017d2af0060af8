// Starting a job, following it and stopping it.

/** @import {Job, Reading} from "./types.js" */
import * as api from "./api.js";
import { notify } from "./elements.js";
import { findingText, refusalOf } from "./plain-words.js";
import { packingFields, requestOf } from "./request.js";
import { goTo } from "./steps.js";
import { boxesToLoad, changed, currentReading, work } from "./work.js";
import { counted, numberText } from "./words.js";

const POLL_MILLISECONDS = 300;
/** Of a server that does not answer. */
const RETRY_MILLISECONDS = 3000;

/** The running job as it was last seen. @type {Job | null} */
export let progress = null;
/** Call `draw` when that changes. */
export const watcher = { draw() {} };
let isStarting = false;

/** Why the work cannot be packed, if it cannot. @param {Reading} reading */
export function obstacle(reading) {
  const { questions, refusal, problem } = reading;
  const { usesOwn, containers } = work.equipment;
  const boxes = problem?.items.reduce((sum, item) => sum + boxesToLoad(item), 0) ?? 0;
  if (questions.length > 0) return `The cargo has ${counted(questions.length, "thing")} to settle in step 1.`;
  if (refusal) return findingText(refusalOf(reading));
  if (!usesOwn && containers.length === 0) return "Choose at least one container.";
  if (boxes > api.settings.maxBoxes)
    return `This server packs up to ${numberText(api.settings.maxBoxes)} boxes at a time.`;
  return boxes === 0 ? "There is no box to load." : null;
}

export async function pack() {
  if (isStarting) return;
  isStarting = true;
  try {
    notify("");
    const reading = await currentReading();
    const { source } = work;
    if (!reading || !source) return;
    if (obstacle(reading)) return goTo(reading.questions.length > 0 ? "cargo" : "equipment");
    await abandonJob();
    const request = requestOf(work);
    const seconds = Math.min(work.equipment.seconds, api.settings.maxSeconds);
    const job = await api.createJob(source, [...packingFields(work), ["time", String(seconds)]]);
    if (work.source !== source) return await api.stopJob(job.id);
    Object.assign(work, { job: { id: job.id, request, seconds }, plan: null });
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

/** Keeps the work's plan up with its job, until that ends or another takes its place. */
export async function follow() {
  const own = work.job;
  if (!own) return;
  let [revision, isLost] = [0, false];
  while (work.job === own) {
    try {
      const job = await api.getJob(own.id);
      const json = job.revision > revision ? await api.getPlan(own.id) : null;
      if (work.job !== own) return;
      if (isLost) notify("");
      [progress, revision, isLost] = [job, job.revision, false];
      if (json) work.plan = { json, request: own.request, outcome: "" };
      if (work.plan) work.plan.outcome = outcomeOf(job);
      if (job.error) notify(`The search failed: ${job.error.detail}.`);
      if (!["queued", "running"].includes(job.state)) work.job = progress = null;
      if (json || !work.job) changed();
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
      changed();
    }
    await api.pause(isLost ? RETRY_MILLISECONDS : POLL_MILLISECONDS);
  }
}
