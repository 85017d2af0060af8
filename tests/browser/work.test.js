// Nothing typed is lost, and what is packed is what is shown: in Chromium under a German locale, and in Firefox.

import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { button, cell, drop, finishedPlan, open, packList } from "./app.js";
import { PAINTER_FLAGS, launch, launchFirefox } from "./browser.js";
import { moapack, serve } from "./server.js";

const LIST = "name,length (cm),width (cm),height (cm),qty\nChair,60,40,30,12\nChair,50,50,40,8\nDesk,90,60,20,3\n";
const BROWSERS = { Chromium: [() => launch(PAINTER_FLAGS.canvas), { locale: "de-DE" }], Firefox: [launchFirefox, {}] };

let server;
before(async () => (server = await serve()));
after(() => server.stop());

const sees = (page, text) => page.getByText(text).locator("visible=true").first().waitFor();
const boxes = (page, count) => page.locator("#cargo-totals dd").nth(1).getByText(String(count), { exact: true }).waitFor();
const figure = (page, label) => page.getByRole("textbox", { name: new RegExp(`^${label}`) });

async function openList(page, text = LIST) {
  await drop(page, "list.csv", text);
  await sees(page, /^Read, /);
}

/** By keys, as Firefox reports no change after `fill`. */
async function retype(field, text) {
  await field.press("ControlOrMeta+a");
  await field.press("Delete");
  await field.pressSequentially(text);
}

async function enter(field, text) {
  await retype(field, text);
  await field.press("Tab");
}

async function holds(field, text) {
  await field.page().waitForFunction(([input, wanted]) => input.value === wanted, [await field.elementHandle(), text]);
}

async function ownTruck(page) {
  await button(page, "Next: equipment").click();
  await page.getByLabel("Remove 40 ft high cube").click();
  await page.getByText("Add a size of your own").click();
}

const CASES = {
  async "a reload keeps the cell that is being typed, and the history"(page) {
    await page.locator("#type").click();
    await cell(page, "A2").pressSequentially("half a na");
    await page.reload();
    await holds(cell(page, "A2"), "half a na");
    await button(page, "Undo").click();
    await holds(cell(page, "A2"), "");
    await page.reload();
    await button(page, "Redo").click();
    await holds(cell(page, "A2"), "half a na");
  },

  async "a list that was replaced comes back, and a picture replaces none"(page) {
    await openList(page);
    await enter(cell(page, "A4"), "Table");
    await drop(page, "photo.png", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0 and so on, for a good while longer than this");
    await sees(page, "neither text nor");
    await button(page, "New").click();
    await page.locator("#type").click();
    await sees(page, "“list.csv” is closed");
    await button(page, "Undo").click();
    await boxes(page, 23);
    await holds(cell(page, "A4"), "Table");
  },

  async "each tab has its own work"(page) {
    await openList(page);
    const second = await page.context().newPage();
    await second.goto(server.url);
    await boxes(second, 23);
    await enter(cell(second, "E2"), "100");
    await boxes(second, 111);
    await page.reload();
    await boxes(page, 23);
    await button(page, "New").click();
    await page.locator("#earlier-work button").click();
    await boxes(page, 111);
  },

  async "the work of version 1 opens whole"(page) {
    const problem = moapack("convert - --container 20ft,count=unlimited --quantity Desk=5", LIST);
    const plan = moapack("pack - --iterations 1 --json", problem);
    await page.evaluate(
      async ([list, json]) => {
        const opening = indexedDB.open("moapack", 1);
        await new Promise((resolve) => opening.addEventListener("success", resolve));
        const request = JSON.stringify([["edit", "1!E2=12 ctns"], ["container", "20ft,count=unlimited"], ["quantity", "Desk=5"]]);
        const old = {
          version: 1,
          step: "plan",
          source: { name: "old.csv", content: new Blob([list]) },
          corrections: { answers: [], edits: { "1!E2": "12 ctns" }, quantities: [{ id: "Desk", listed: 3, wanted: 5 }] },
          equipment: { usesOwn: false, containers: [{ kind: "20ft", figures: {} }], pallet: null, rules: {}, seconds: 3 },
          plan: { json: new Blob([json]), request, outcome: "Searched" },
          job: null,
        };
        const transaction = opening.result.transaction("work", "readwrite");
        transaction.objectStore("work").put(old, "current");
        await new Promise((resolve) => transaction.addEventListener("complete", resolve));
      },
      [LIST, plan],
    );
    await page.reload();
    await page.locator("#to-plan[href]").click();
    await sees(page, "The plan is ready");
    await page.locator("#to-cargo").click();
    await boxes(page, 25);
  },

  async "earlier plans stay, and one that is out of date is not downloaded without a word"(page) {
    await openList(page);
    await button(page, "Next: equipment").click();
    await button(page, "Pack").click();
    await sees(page, "The plan is ready");
    await button(page, "Quantities").click();
    await enter(page.locator("#quantities").getByLabel("Boxes of Desk"), "4");
    await button(page, "Pack these").click();
    await page.locator("#plans").selectOption({ index: 0 });
    await sees(page, "This plan is out of date");
    await button(page, "Download the JSON").click();
    await button(page, "Download it anyway").waitFor();
  },

  async "a double click acts once, and Tab passes the row's ×"(page) {
    await openList(page);
    await page.getByLabel("Remove row 2").dblclick({ delay: 100 });
    await boxes(page, 11);
    await page.getByLabel("Boxes of Chair").press("Tab");
    await page.locator('[aria-label="A4"]:focus').waitFor();
    await drop(page, "bare.csv", "name,length,width,height,weight\nlamp,50,40,30,12\n");
    await button(page, "Sizes in centimetres").dblclick({ delay: 100 });
    await sees(page, "In which unit are the weights?");
  },

  async "boxes to load stay with their row, and a pasted column passes removed rows"(page) {
    await openList(page);
    await enter(page.getByLabel("Boxes of Chair (2)"), "1");
    await page.getByLabel("Remove row 2").click();
    await boxes(page, 4);
    await enter(cell(page, "A3"), "Stool");
    await holds(page.getByLabel("Boxes of Stool"), "1");
    await cell(page, "D1").evaluate((input) => {
      const clipboardData = { getData: () => "height (cm)\n11\n22\n" };
      input.dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData }));
    });
    await holds(cell(page, "D3"), "11");
    await holds(cell(page, "D4"), "22");
  },

  async "numbers take either mark and a unit, and an invalid one stops the packing"(page) {
    await openList(page);
    await ownTruck(page);
    await enter(figure(page, "Length"), "7,2");
    await sees(page, "No box fits into 7.2 × 210 × 220 cm");
    await enter(figure(page, "Length"), "7,2 m");
    await holds(figure(page, "Length"), "720");
    await enter(figure(page, "Payload"), "lots");
    await sees(page, "“lots” is no valid payload");
    await enter(figure(page, "Payload"), "12,5 t");
    await holds(figure(page, "Payload"), "12500");
    await sees(page, "The cargo has no weights");
    await enter(figure(page, "Length"), "254");
    await page.getByLabel("Units").selectOption("in, lb");
    await holds(figure(page, "Length"), "100");
    await enter(figure(page, "Name"), "Van, old");
    await sees(page, "has a comma");
    await enter(figure(page, "Name"), "Van");
    await page.getByText("Euro pallet").click();
    await enter(figure(page, "Load height"), "1.6");
    await sees(page, "No box fits on a pallet");
  },

  async "a new list starts afresh, and a plan with leftovers says so"(page) {
    await openList(page);
    await ownTruck(page);
    await enter(figure(page, "Length"), "20");
    await enter(figure(page, "How many"), "1");
    await button(page, "Keep for next time").click();
    await button(page, "Pack").click();
    await sees(page, "The plan leaves 20 of 23 boxes behind");
    await openList(page);
    await button(page, "Next: equipment").click();
    await page.getByLabel("Remove 40 ft high cube").waitFor();
    await page.locator(".tile").getByText("Van", { exact: true }).click();
    await holds(figure(page, "Length"), "20");
    await holds(figure(page, "How many").last(), "");
  },

  async "the sides change their unit together, and a closed menu waits for Enter"(page) {
    await openList(page);
    await page.getByLabel("Unit of column B").selectOption("in");
    await holds(page.getByLabel("Unit of column D"), "in");
    for (const key of ["ArrowDown", "ArrowDown", "Escape", "Tab"]) await page.getByLabel("What column A holds").press(key);
    await button(page, "Undo").click();
    await holds(page.getByLabel("Unit of column D"), "cm");
  },

  async "a refused rule keeps its control"(page) {
    await openList(page);
    await button(page, "Next: equipment").click();
    await enter(page.getByLabel("Gap between boxes"), "30 cm");
    await page.locator("#equipment-refusal .notice").waitFor();
    await page.reload();
    await enter(page.getByLabel("Gap between boxes"), "");
    await page.locator("#equipment-refusal .notice").waitFor({ state: "detached" });
  },

  async "a typed row needs no quantity, and its columns are in sight"(page) {
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.locator("#type").click();
    await cell(page, "A2").focus();
    for (const text of ["crate", "", "80", "60", "50"]) await page.keyboard.type(text).then(() => page.keyboard.press("Tab"));
    await page.keyboard.press("Enter");
    await page.locator('[aria-label="A3"]:focus').waitFor();
    await boxes(page, 1);
    const [last, end] = [await cell(page, "H2").boundingBox(), await page.locator("td.outcome").first().boundingBox()];
    assert.ok(last.x + last.width <= end.x + 1);
    await enter(cell(page, "I2"), "a long remark");
    await enter(cell(page, "B2"), "2");
    await boxes(page, 2);
  },

  async "on a phone the rows stay in sight beside a question"(page) {
    await page.setViewportSize({ width: 390, height: 700 });
    await drop(page, "bare.csv", "name,length,width,height\nlamp,50,40,30\n");
    await sees(page, "Please answer");
    assert.ok((await page.locator("#scroller").boundingBox()).height > 250);
  },

  async "a request that failed can be tried again"(page) {
    await openList(page);
    await page.evaluate(() => {
      const own = fetch;
      window.fetch = () => ((window.fetch = own), Promise.reject(new TypeError("offline")));
    });
    await enter(cell(page, "E2"), "1");
    await button(page, "Try again").click();
    await boxes(page, 12);
  },

  async "random edits, reloads and undos leave the table as a plain model has it"(page) {
    let seed = 7;
    const below = (bound) => (seed = (seed * 16_807) % 2_147_483_647) % bound;
    const states = [LIST.trim().split("\n").slice(1).map((line) => line.split(","))];
    let now = 0;
    await openList(page);
    for (let step = 0; step < 40; step++) {
      const [action, row, column] = [below(8), below(3), below(5)];
      const next = structuredClone(states[now]);
      if (action === 0) await page.reload();
      else if (action < 3 && now > 0) await button(page, "Undo").click().then(() => now--);
      else if (action === 3 && now + 1 < states.length) await button(page, "Redo").click().then(() => now++);
      else {
        next[row][column] = String(100 + step);
        await retype(cell(page, `${"ABCDE"[column]}${row + 2}`), next[row][column]);
        await (action === 4 ? page.reload() : page.keyboard.press("Tab"));
        states.splice(++now, Infinity, next);
      }
      await cell(page, "E4").waitFor();
      const isAsModelled = (cells) =>
        cells.every((texts, down) => texts.every((text, across) => document.querySelector(`[aria-label="${"ABCDE"[across]}${down + 2}"]`)?.value === text));
      await page.waitForFunction(isAsModelled, states[now]);
    }
  },
};

/** These read a download, which only Chromium hands to the tests. */
const WITH_DOWNLOADS = {
  async "an own truck has a door and axles"(page) {
    await openList(page, "name,size (cm),qty,weight (kg)\ncrate,80x60x50,4,90\n");
    await ownTruck(page);
    await enter(figure(page, "Door height"), "2 m");
    await page.getByLabel("Axles").selectOption("Rigid truck");
    for (const [axle, texts] of Object.entries({ "Front axle": ["-1 m", "1,2 t", "2 t"], "Rear axle": ["3 m", "900", "2500"] })) {
      for (const [index, text] of texts.entries()) await enter(page.getByRole("group", { name: axle }).getByRole("textbox").nth(index), text);
    }
    await button(page, "Pack").click();
    const [{ door, axles }] = (await finishedPlan(page)).problem.containers;
    assert.deepEqual([door, axles[0]], [{ width: 210, height: 200 }, { id: "front", x: -100, empty: 1200, max: 2000 }]);
  },

  async "a reopened plan shows its prices, is edited, comes off its pallets and keeps its warnings"(page) {
    const list = "name,size (cm),qty,weight (kg),Rakható\ncrate,60x40x50,4,9,nem\n";
    await drop(page, "plan.json", moapack("pack - --container 20ft,cost=1400 --pallet eur-pallet:1m --iterations 1 --json", list));
    await sees(page, "The plan is ready");
    await page.locator("#to-equipment").click();
    await sees(page, "cost 1,400");
    await button(page, "Edit these containers").click();
    await enter(figure(page, "Cost of each"), "900");
    await page.getByText("No pallets").click();
    await page.locator("#to-cargo").click();
    const { problem, pallets, warnings } = await packList(page);
    assert.deepEqual([problem.containers[0].cost, problem.containers[0].length, pallets], [900, 589.6, undefined]);
    assert.match(warnings[0], /Rakható/);
  },
};

for (const [name, [start, options]] of Object.entries(BROWSERS)) {
  describe(name, () => {
    let browser;
    before(async () => (browser = await start()));
    after(() => browser.close());
    for (const [title, body] of Object.entries({ ...CASES, ...(name === "Chromium" && WITH_DOWNLOADS) })) {
      test(title, async () => {
        const { page, noise } = await open(browser, server, options);
        await body(page);
        await page.context().close();
        assert.deepEqual(noise.filter((line) => !line.startsWith("console")), []);
      });
    }
  });
}
