// Keeps the work in the browser: one copy for each tab, and the files that the copies refer to.
//
// IndexedDB outlives the tab, but a reload may cut a write short. So the tab also has its copy in
// sessionStorage, which is written at once.

/** @import {Work} from "./types.js" */
import { WORK_VERSION } from "./types.js";

const STORE = "work";
/** Where version 1 had its only copy. */
const FIRST_KEY = "current";
const [TAB_KEY, OPEN_KEY, COPY_KEY, FLEET_KEY] = ["tab", "open", "work", "fleet.1"].map((key) => `moapack.${key}`);
const MOST_COPIES = 30;
/** A file that is younger may belong to a copy that is not yet written. */
const DAY_MILLISECONDS = 86_400_000;

/** @type {IDBDatabase | undefined} */
let database;
/** @type {Map<string, Blob>} */
const files = new Map();

/** @param {string} kind */
function newKey(kind) {
  return `${kind}:${Date.now()}:${Math.random().toString(36).slice(2)}`;
}

// "Duplicate tab" copies sessionStorage while the first tab is still open.
const tab = (!sessionStorage.getItem(OPEN_KEY) && sessionStorage.getItem(TAB_KEY)) || newKey("tab");
sessionStorage.setItem(TAB_KEY, tab);
sessionStorage.setItem(OPEN_KEY, "yes");
addEventListener("pagehide", () => sessionStorage.removeItem(OPEN_KEY));
addEventListener("pageshow", () => sessionStorage.setItem(OPEN_KEY, "yes"));

/** @template T @param {(store: IDBObjectStore) => IDBRequest<T>} act @returns {Promise<T>} */
function transact(act) {
  return new Promise((resolve, reject) => {
    if (!database) return reject(new Error("This browser does not keep your work."));
    const transaction = database.transaction(STORE, "readwrite");
    const request = act(transaction.objectStore(STORE));
    transaction.addEventListener("complete", () => resolve(request.result));
    transaction.addEventListener("abort", () => reject(transaction.error));
  });
}

/** @param {string} kind */
function keysOf(kind) {
  return IDBKeyRange.bound(`${kind}:`, `${kind};`);
}

/** Stores a file, and gives the key that the work knows it by. @param {Blob} content */
export async function keepFile(content) {
  const key = newKey("file");
  files.set(key, content);
  // If this fails, so does the next save, which tells the user.
  await transact((store) => store.put(content, key)).catch(() => {});
  return key;
}

/** @param {string} key @returns {Promise<Blob>} */
export async function fileOf(key) {
  const content = files.get(key) ?? (await transact((store) => store.get(key)));
  if (!content) throw new Error("The browser no longer has this file. Please open it again.");
  return content;
}

/** @param {string} key */
export function dropFile(key) {
  files.delete(key);
  transact((store) => store.delete(key)).catch(() => {});
}

/** The copies of all tabs, open or closed, the last changed first. @returns {Promise<(Work & {tab: string})[]>} */
export async function allCopies() {
  const copies = await transact((store) => store.getAll(keysOf("tab")));
  return copies.filter(({ version }) => version === WORK_VERSION).toSorted((a, b) => b.changedAt - a.changedAt);
}

/** Version 1 had its files inside, one plan, and no history. @param {any} old @returns {Promise<Work>} */
async function migrated({ source, corrections, equipment, plan, job, step }) {
  const quantities = corrections.quantities.map((/** @type {any} */ { id, ...rest }) => ({ key: id, ...rest }));
  const plans = plan ? [{ file: await keepFile(plan.json), request: plan.request, outcome: plan.outcome }] : [];
  return {
    version: WORK_VERSION,
    changedAt: Date.now(),
    step,
    job,
    source: source && { name: source.name, file: await keepFile(source.content), own: source.own && { ...source.own, items: [] } },
    corrections: { ...corrections, quantities },
    equipment,
    plans,
    shown: 0,
    undos: [],
    redos: [],
  };
}

/** Deletes the oldest copies, and the files that no copy refers to. @param {(Work & {tab: string})[]} copies */
async function prune(copies) {
  const kept = JSON.stringify(copies.slice(0, MOST_COPIES));
  const keys = (await transact((store) => store.getAllKeys(keysOf("file")))).map(String);
  const unused = keys.filter((key) => !kept.includes(key) && Number(key.split(":")[1]) < Date.now() - DAY_MILLISECONDS);
  const old = copies.slice(MOST_COPIES).map((copy) => copy.tab);
  await Promise.all([...old, ...unused].map((key) => transact((store) => store.delete(key))));
}

/** This tab's copy. A new tab starts with the last one changed. @returns {Promise<Work | undefined>} */
export async function loadWork() {
  const opening = indexedDB.open("moapack", 1);
  opening.addEventListener("upgradeneeded", () => opening.result.createObjectStore(STORE));
  database = await new Promise((resolve, reject) => {
    opening.addEventListener("success", () => resolve(opening.result));
    opening.addEventListener("error", () => reject(opening.error));
  });
  const first = await transact((store) => store.get(FIRST_KEY));
  if (first?.version === 1) {
    await saveWork(await migrated(first));
    await transact((store) => store.delete(FIRST_KEY));
  }
  const copies = await allCopies();
  const own = JSON.parse(sessionStorage.getItem(COPY_KEY) ?? "null") ?? copies.find((copy) => copy.tab === tab);
  await prune(own ? [own, ...copies] : copies);
  return own ?? copies[0];
}

/** @param {Work} work */
export function saveWork(work) {
  const copy = { ...work, tab };
  try {
    sessionStorage.setItem(COPY_KEY, JSON.stringify(copy));
  } catch {
    sessionStorage.removeItem(COPY_KEY);
  }
  return transact((store) => store.put(copy, tab));
}

export function forgetAll() {
  localStorage.removeItem(FLEET_KEY);
  return transact((store) => store.clear());
}

/** The user's own containers, which are kept for later lists. */
export const fleet = {
  /** @returns {import("./types.js").ContainerChoice[]} */
  get: () => JSON.parse(localStorage.getItem(FLEET_KEY) ?? "[]"),
  /** @param {import("./types.js").ContainerChoice[]} choices */
  set: (choices) => localStorage.setItem(FLEET_KEY, JSON.stringify(choices)),
};
