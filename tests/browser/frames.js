// Measures what a frame of the 3D view costs at 20,000 boxes: `npm run frames`.
// Further arguments go to Chromium in place of the usual ones, as in `npm run frames -- --enable-gpu`.

import { PAINTER_FLAGS, launch, open } from "./browser.js";
import { fullContainer } from "./plans.js";

const GRID = [80, 16, 16];
const FRAMES = 60;
const LOADS = {
  "runs of 100 like boxes": fullContainer(GRID, 100, 20),
  "no two neighbours alike": fullContainer(GRID, 1, 19),
};

/** Runs in the page: the mean time from frame to frame, while each turns the load or moves the slider. */
async function millisecondsAFrame([action, frames]) {
  const [stage, slider] = ["stage", "slider"].map((id) => document.getElementById(id));
  const frame = () => new Promise(requestAnimationFrame);
  await frame();
  const start = performance.now();
  for (let done = 0; done < frames; done++) {
    if (action === "turn") {
      stage.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
    } else {
      slider.value = slider.max - done;
      slider.dispatchEvent(new Event("input"));
    }
    await frame();
  }
  return Number(((performance.now() - start) / frames).toFixed(1));
}

/** Of all the browser's processes. Unlike the time elapsed, it hardly grows on a busy machine. */
async function processorSeconds(browser) {
  const connection = await browser.newBrowserCDPSession();
  const { processInfo } = await connection.send("SystemInfo.getProcessInfo");
  return processInfo.reduce((total, { cpuTime }) => total + cpuTime, 0);
}

const given = process.argv.slice(2);
const rows = [];
for (const flags of given.length ? [given] : Object.values(PAINTER_FLAGS)) {
  const browser = await launch(flags);
  for (const [load, plan] of Object.entries(LOADS)) {
    const { page } = await open(browser, plan);
    const painter = (await page.locator("canvas.webgl").count()) ? "WebGL" : "canvas";
    const row = { painter, boxes: plan.containers[0].placements.length, load };
    for (const action of ["turn", "slide"]) {
      const before = await processorSeconds(browser);
      const elapsed = await page.evaluate(millisecondsAFrame, [action, FRAMES]);
      const spent = Math.round((1000 * ((await processorSeconds(browser)) - before)) / FRAMES);
      rows.push({ ...row, action, "elapsed ms": elapsed, "processor ms": spent });
    }
    await page.close();
  }
  await browser.close();
}
console.table(rows);
