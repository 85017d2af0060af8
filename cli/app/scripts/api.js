// The server's API, with the token where it needs one.

/** @import {Job, Reading, Revision, Settings, Upload} from "./types.js" */
import { byId } from "./elements.js";

const TOKEN_KEY = "moapack.token.1";
/** A busy server is asked this often before the user is told. */
const MOST_TRIES = 3;
/** The most that the server shows. */
export const ROWS_SHOWN = 10_000;

/** @type {Settings} */
export const settings = await (await fetch("app/settings.json")).json();

export class Refusal extends Error {
  /** @param {string} message @param {number} status 0 if the server did not answer. */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** @param {string} text @returns {Promise<void>} */
function askForToken(text) {
  const [dialog, input] = [byId("token-dialog", HTMLDialogElement), byId("token", HTMLInputElement)];
  byId("token-text").textContent = text;
  dialog.returnValue = "";
  if (!dialog.open) dialog.showModal();
  input.select();
  return new Promise((resolve, reject) => {
    const close = () => {
      if (!dialog.returnValue)
        return reject(new Refusal("Nothing can be read or packed without the token.", 401));
      sessionStorage.setItem(TOKEN_KEY, input.value.trim());
      resolve();
    };
    dialog.addEventListener("close", close, { once: true });
  });
}

/** @param {string} method @param {string} path @param {BodyInit} [body] @returns {Promise<Response>} */
async function call(method, path, body, tries = 1) {
  if (settings.needsToken && !sessionStorage.getItem(TOKEN_KEY)) {
    await askForToken("Whoever runs the server has it. It is kept until you close this tab.");
  }
  const token = sessionStorage.getItem(TOKEN_KEY);
  const headers = new Headers(token ? { Authorization: `Bearer ${token}` } : {});
  const response = await fetch(`v1/${path}`, { method, headers, body }).catch(() => {
    throw new Refusal(
      "The server does not answer. Your work is kept; try again when moapack serve is running.",
      0,
    );
  });
  if (response.ok) return response;
  const wait = response.headers.get("Retry-After");
  if (response.status === 401) await askForToken("That token is not this server's. Please try again.");
  else if (wait && tries < MOST_TRIES) await pause(1000 * Number(wait));
  else {
    const { detail = response.statusText } = await response.json().catch(() => ({}));
    throw new Refusal(`The server refused: ${detail}.`, response.status);
  }
  return call(method, path, body, tries + 1);
}

/** @param {Upload} source @param {string[][]} fields */
function formOf({ name, content }, fields) {
  const form = new FormData();
  form.append("file", content, name);
  for (const [key, value] of fields) form.append(key, value);
  return form;
}

/** @param {Upload} source @param {string[][]} fields @returns {Promise<Reading>} */
export async function read(source, fields) {
  return (await call("POST", `read?rows=${ROWS_SHOWN}`, formOf(source, fields))).json();
}

/** @param {Upload} source @returns {Promise<{valid: boolean, faults: string[]}>} */
export async function verify(source) {
  return (await call("POST", "verify", formOf(source, []))).json();
}

/** @param {Blob} plan @param {string} format */
export async function render(plan, format) {
  return (await call("POST", `render?format=${format}`, plan)).blob();
}

/** @param {Blob} plan @returns {Promise<Revision>} */
export async function revise(plan) {
  return (await call("POST", "revise", plan)).json();
}

/** @param {Upload} source @param {string[][]} fields @param {Blob} [keep] A plan to start from. @returns {Promise<Job>} */
export async function createJob(source, fields, keep) {
  const form = formOf(source, fields);
  if (keep) form.append("keep", keep, "plan.json");
  return (await call("POST", "jobs", form)).json();
}

/** @param {string} id @returns {Promise<Job>} */
export async function getJob(id) {
  return (await call("GET", `jobs/${id}?plan=false`)).json();
}

/** @param {string} id */
export async function stopJob(id) {
  await call("DELETE", `jobs/${id}?plan=false`);
}

/** The plan stays the server's bytes, as JavaScript's numbers would round long decimals. @param {string} id */
export async function getPlan(id) {
  return (await call("GET", `jobs/${id}/plan`)).blob();
}
