// What a user does in the app.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { moapack } from "./server.js";

/** The app, and a list that gathers its console messages, its errors and its requests to anywhere else. */
export async function open(browser, { url }, options) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 800 }, ...options });
  const page = await context.newPage();
  const noise = [];
  page.on("dialog", (dialog) => dialog.accept());
  context.setDefaultTimeout(Number(process.env.PATIENCE ?? 120_000));
  page.on("request", (request) => request.url().includes(url) || noise.push(`request: ${request.url()}`));
  page.on("console", (message) => noise.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => noise.push(`error: ${error.stack}`));
  await page.goto(url);
  await page.getByText("What is to be loaded?").waitFor();
  return { page, noise };
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const cell = (page, place) => page.getByLabel(place, { exact: true });
export const planPage = (page) => page.frameLocator("iframe:not(.loading)");

export async function drop(page, name, text) {
  await page.evaluate(
    (file) => {
      // Firefox keeps a DataTransfer that a script made out of a DragEvent.
      const dataTransfer = { types: ["Files"], files: [new File([file.text], file.name)] };
      for (const type of ["dragover", "drop"]) {
        const event = new Event(type, { bubbles: true, cancelable: true });
        document.body.dispatchEvent(Object.assign(event, { dataTransfer }));
      }
    },
    { name, text },
  );
}

export async function download(page, name) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, `Download the ${name}`).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** The plan once the search has ended, after `moapack verify` has accepted it. */
export async function finishedPlan(page) {
  await page.getByText(/The plan (is ready|leaves)/).waitFor();
  const { bytes } = await download(page, "JSON");
  assert.match(moapack("verify -", bytes), /^The plan keeps every rule/);
  return JSON.parse(bytes);
}

export async function packList(page) {
  await button(page, "Next: equipment").click();
  await button(page, "Pack").click();
  return finishedPlan(page);
}
