// Renders plans with the built program and opens them in headless Chromium.

import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

export const MOAPACK = process.env.MOAPACK ?? fileURLToPath(new URL("../../target/debug/moapack", import.meta.url));
const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** Chromium's flags for each of the page's painters. SwiftShader stands in for a graphics card. */
export const PAINTER_FLAGS = {
  webgl: [
    "--use-gl=angle",
    "--use-angle=swiftshader",
    "--ignore-gpu-blocklist",
    "--disable-accelerated-2d-canvas",
  ],
  canvas: ["--disable-gpu", "--disable-3d-apis"],
};

const folder = mkdtempSync(join(tmpdir(), "moapack-page-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
let pages = 0;

/** @param variable The environment variable that may name the program. */
function program(names, variable) {
  const folders = process.env.PATH.split(delimiter);
  const found = process.env[variable] ?? names.flatMap((name) => folders.map((one) => join(one, name))).find(existsSync);
  if (!found) throw new Error(`no ${names[0]} on PATH: install it, or name it in ${variable}`);
  return found;
}

export function launch(args) {
  return chromium.launch({ executablePath: program(BROWSER_NAMES, "CHROMIUM"), args });
}

/** The system's own Firefox, over WebDriver BiDi. From 1.65, Playwright sends a command that Firefox ESR 153 lacks. */
export function launchFirefox() {
  const executablePath = program(["firefox", "firefox-esr"], "FIREFOX");
  // A window without a screen is never active, and its fields would report no change.
  return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs: { "focusmanager.testmode": true } });
}

/** The plan's page, and a list that gathers its requests, console messages and errors. */
export async function open(browser, plan, options = {}) {
  const file = join(folder, `${pages++}.html`);
  execFileSync(MOAPACK, ["render", "-", "-o", file], { input: JSON.stringify(plan) });
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, ...options });
  const noise = [];
  page.on("request", (request) => request.url() === url || noise.push(`request: ${request.url()}`));
  page.on("console", (message) => noise.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => noise.push(`error: ${error.stack}`));
  await page.goto(url);
  return { page, noise };
}
