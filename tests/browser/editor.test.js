// Working with a plan in the app: keeping it, filling it up, and editing it by hand.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, drop, finishedPlan, open, planPage } from "./app.js";
import { PAINTER_FLAGS, launch } from "./browser.js";
import { moapack, serve } from "./server.js";

const TRUCK = {
  version: 1,
  units: { length: "cm", weight: "kg" },
  containers: [
    {
      id: "truck",
      length: 720,
      width: 248,
      height: 240,
      axles: [
        { id: "front", x: -100, empty: 3000, max: 6500 },
        { id: "rear", x: 450, empty: 2000, max: 4000 },
      ],
    },
  ],
  items: [
    { id: "Tiles", length: 120, width: 80, height: 100, quantity: 3, weight: 1000, orientations: "upright", max_load: 0 },
    { id: "Drinks", length: 120, width: 80, height: 150, quantity: 3, weight: 200, orientations: "upright", max_load: 0 },
  ],
};

let [server, browser] = [];
before(async () => ([server, browser] = await Promise.all([serve(), launch(PAINTER_FLAGS.canvas)])));
after(() => Promise.all([server.stop(), browser.close()]));

async function openPlan() {
  const { page, noise } = await open(browser, server, { viewport: { width: 1366, height: 900 } });
  const plan = moapack("pack - --iterations 20 --json", JSON.stringify(TRUCK));
  await drop(page, "plan.json", plan);
  await page.getByText("The plan is ready").waitFor();
  return { page, noise, plan: JSON.parse(plan) };
}

/** Where the middle of a box's top is on the screen. */
async function pixelOf(page, { x, y, z, dx, dy, dz }) {
  const stage = planPage(page).locator("#stage");
  const [left, top] = await stage.evaluate((_, point) => window.planPage.viewer.camera.project(point), [x + dx / 2, y + dy / 2, z + dz]);
  const corner = await stage.boundingBox();
  return [corner.x + left, corner.y + top];
}

async function startEditing(page) {
  await button(page, "Edit").click();
  await page.getByText("The plan keeps every rule.").waitFor();
  await planPage(page).getByRole("button", { name: "Top", exact: true }).click();
}

test("a pallet is dragged until an axle is overloaded, and another is pinned while the rest is packed", async () => {
  const { page, noise, plan } = await openPlan();
  const [tiles, drinks] = ["Tiles", "Drinks"].map((id) => plan.containers[0].placements.find(({ item }) => item === id));
  await startEditing(page);
  await page.mouse.move(...(await pixelOf(page, tiles)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, { ...tiles, x: 640 })), { steps: 5 });
  await page.mouse.up();
  await page.locator("#edit-faults").getByText(/axle "rear"/).waitFor();
  await planPage(page).locator(".bar.over").first().waitFor();
  assert.ok(await button(page, "Download the JSON").isDisabled());
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  await page.reload();
  await page.locator("#edit-faults").getByText(/axle "rear"/).waitFor();
  await button(page, "Undo").click();
  await page.getByText("The plan keeps every rule.").waitFor();
  await planPage(page).getByRole("button", { name: "Top", exact: true }).click();
  await page.mouse.click(...(await pixelOf(page, drinks)));
  await button(page, "Pin").click();
  await button(page, "Unpin").waitFor();
  await button(page, "Pack the rest").click();
  await page.getByText(/^Searched for/).waitFor();
  const { containers, unplaced } = await finishedPlan(page);
  assert.deepEqual([containers[0].placements.filter(({ state }) => state === "pinned"), unplaced], [[{ ...drinks, state: "pinned" }], []]);
  assert.deepEqual(noise, []);
});

test("keys select, move and take out a box, a leftover comes back, and loaded boxes stay", async () => {
  const { page, noise } = await openPlan();
  await startEditing(page);
  const stage = planPage(page).locator("#stage");
  for (const key of ["p", "ArrowLeft", "r", "Delete"]) await stage.press(key);
  await page.getByText("The plan leaves 1 of 6 boxes behind").waitFor();
  await page.getByLabel("Bring in a leftover").selectOption({ index: 1 });
  await page.getByText("The plan is ready").waitFor();
  await planPage(page).getByLabel("Boxes loaded").fill("2");
  await button(page, "Loaded up to this step").click();
  await planPage(page).getByText("2 boxes already aboard").waitFor();
  const { run, containers } = await finishedPlan(page);
  assert.deepEqual([run.edited, containers[0].placements.map(({ state }) => state).slice(0, 3)], [true, ["aboard", "aboard", undefined]]);
  assert.deepEqual(noise, []);
});

test("a small change keeps the plan, and the room left is filled up", async () => {
  const { page, plan } = await openPlan();
  await button(page, "Quantities").click();
  await page.getByLabel("Boxes of Drinks").last().fill("4");
  await button(page, "Pack these").click();
  await page.getByText(/^Searched for/).waitFor();
  assert.deepEqual((await finishedPlan(page)).changes, { added: 1, removed: 0, moved: 0 });
  await button(page, "Fill up").click();
  await planPage(page).getByText("Extra boxes").first().waitFor();
  assert.ok((await finishedPlan(page)).containers[0].placements.length > plan.containers[0].placements.length + 1);
});
