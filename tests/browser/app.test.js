import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, cell, download, drop, finishedPlan, open, packList, planPage } from "./app.js";
import { PAINTER_FLAGS, launch } from "./browser.js";
import { AWKWARD_NAME, twoVans } from "./plans.js";
import { moapack, serve } from "./server.js";

const WITHOUT_UNIT = `name,length,width,height,quantity\n${AWKWARD_NAME},60,40,30,12\nlamp,50,50,40,8\n`;
const TABLET = { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true };

let browser, server;
before(async () => ([browser, server] = await Promise.all([launch(PAINTER_FLAGS.canvas), serve()])));
after(() => (server.stop(), browser.close()));

/** Every test also shows that nothing is fetched from outside, and that the console stays clean. */
function check(name, body, options) {
  test(name, async () => {
    const { page, noise } = await open(browser, server, options);
    await body(page);
    await page.close();
    assert.deepEqual(noise, []);
  });
}

const cargo = ({ problem }) =>
  problem.items.map((item) => [item.id, item.length, item.width, item.height, item.quantity]);

check("a dropped list that needs one answer becomes a plan that verify accepts", async (page) => {
  await drop(page, "may.csv", WITHOUT_UNIT);
  await page.getByText("In which unit are the sizes?").waitFor();
  await page.getByLabel("Unit of column C").selectOption("cm");
  await page.getByText("Read, and ready to pack").waitFor();
  const plan = await packList(page);
  assert.deepEqual(cargo(plan), [
    [AWKWARD_NAME, 60, 40, 30, 12],
    ["lamp", 50, 50, 40, 8],
  ]);
  assert.deepEqual([plan.problem.units.length, plan.unplaced], ["cm", []]);
  assert.ok((await planPage(page).locator("#legend").innerText()).includes(AWKWARD_NAME));
  assert.equal(await page.locator("main b, main img").count(), 0);

  const [html, workbook] = [await download(page, "page"), await download(page, "Excel workbook")];
  assert.deepEqual([html.name, workbook.name], ["may plan.html", "may plan.xlsx"]);
  assert.ok(html.bytes.includes("Loading plan") && workbook.bytes.includes("xl/workbook.xml"));
  await planPage(page)
    .locator("body")
    .evaluate((body) => (window.print = () => (body.dataset.printed = "yes")));
  await button(page, "Print").click();
  assert.ok((await planPage(page).locator("[data-printed] #instruction .step").count()) > 0);

  await button(page, "Quantities").click();
  await page.locator("#quantities").getByLabel("Boxes of lamp").fill("3");
  await page.keyboard.press("Tab");
  await page.getByText("This plan is out of date").waitFor();
  await button(page, "Pack again").click();
  assert.equal((await finishedPlan(page)).containers[0].placements.length, 15);
});

check("a truck's access, axle share, headroom and reach are chosen, and shown on the page", async (page) => {
  const rows = ["name,SKU,size (cm),qty,stop,max layers", "tea,T-1,60x40x30,30,1,4", "rice,R-2,60x40x30,30,2,"];
  await drop(page, "july.csv", rows.join("\n"));
  await page.getByText("Read, and ready to pack").waitFor();
  await button(page, "Next: equipment").click();
  await page.getByText("40 ft high cube").first().click();
  await page.getByText("Truck, axle loads").first().click();
  await page.getByLabel("Unloaded from").selectOption("Right side");
  await page.getByLabel("On the drive axle").selectOption("Any share");
  await page.getByLabel("Headroom").fill("100");
  await page.getByLabel("Reach").fill("0");
  await page.keyboard.press("Tab");
  await button(page, "Pack").click();
  const { rules, containers } = (await finishedPlan(page)).problem;
  assert.deepEqual([rules.headroom, rules.reach], [10, 0]);
  assert.deepEqual([containers.length, containers[0].access, containers[0].axles[1].min_share], [1, "side", undefined]);
  const text = await planPage(page).locator("body").innerText();
  for (const words of ["tea (T-1)", "at most 4 high", "open on the right side", "free under the roof"]) {
    assert.ok(text.includes(words), words);
  }
});

check("a carton with a tare is priced by a tariff, and the page gives the billed weight", async (page) => {
  await drop(page, "parcel.csv", "name,size (cm),qty,weight (kg),extra cartons\ntin,10x10x10,5,2,4");
  await page.getByText("Read, and ready to pack").waitFor();
  await button(page, "Next: equipment").click();
  await page.getByText("40 ft high cube").first().click();
  await page.getByText("Add a size of your own").click();
  await button(page, "+ Add a band").click();
  const figures = { Length: "30", Width: "20", Height: "10", Tare: "0.2", "Up to": "13", Price: "7.5", Divisor: "5000" };
  for (const [label, text] of Object.entries(figures)) await page.getByRole("textbox", { name: new RegExp(`^${label}`) }).last().fill(text);
  await page.keyboard.press("Tab");
  await button(page, "Pack").click();
  const { problem } = await finishedPlan(page);
  assert.deepEqual(problem.tariff, { divisor: 5000, bands: [{ up_to: 13, price: 7.5 }] });
  const text = await planPage(page).locator("body").innerText();
  for (const words of [/billed/i, /12\.2\skg/, /extra/i]) assert.match(text, words);
});

check("a fault is marked at its cell, and corrections survive a reload and can be undone", async (page) => {
  await drop(
    page,
    "june.csv",
    "Acme Ltd\nname;L (mm);W (cm);H (cm);qty;kg each\nfan;66;tbd;47;4;9\nair;1;1;1;1;1\n",
  );
  await page.locator('[aria-label="C3"][aria-invalid="true"]').waitFor();
  await button(page, "Next: equipment").click();
  await page.locator('[aria-label="C3"]:focus').waitFor();
  await page.keyboard.type("44\n");
  await page.getByLabel("Remove row 4").click();
  await page.getByLabel("Unit of column B").selectOption("cm");
  await page.getByLabel("What column F holds").selectOption("Not read");
  await page.getByLabel("Boxes of fan").fill("9");
  await page.keyboard.press("Tab");
  await page.locator("#cargo-totals dd").getByText("9", { exact: true }).waitFor();
  await button(page, "Undo").click();
  await page.locator("#cargo-totals dd").getByText("4", { exact: true }).waitFor();
  await page.reload();
  assert.equal(await cell(page, "C3").inputValue(), "44");
  const plan = await packList(page);
  assert.deepEqual(plan.problem.items, [{ id: "fan", length: 66, width: 44, height: 47, quantity: 4 }]);
});

check("a list is typed and packed by keyboard alone", async (page) => {
  const tabTo = async (locator) => {
    await locator.waitFor();
    for (let presses = 0; !(await locator.evaluate((one) => one === document.activeElement)); presses++) {
      assert.ok(presses < 40, "Tab does not reach it");
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.locator("#type"));
  await page.keyboard.press("Enter");
  await tabTo(cell(page, "A1"));
  await page.keyboard.press("ArrowDown");
  for (const text of ["crate", "6", "80", "60", "50", "20", "yes"]) {
    await page.keyboard.type(text);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Escape");
  await page.keyboard.press("Enter");
  await tabTo(button(page, "Pack"));
  await page.keyboard.press("Enter");
  const crate = {
    id: "crate",
    length: 80,
    width: 60,
    height: 50,
    quantity: 6,
    weight: 20,
    orientations: "upright",
  };
  assert.deepEqual((await finishedPlan(page)).problem.items, [crate]);
});

check(
  "on a tablet, pasted rows without headings go onto pallets under the chosen rules",
  async (page) => {
    await page.locator("#paste").tap();
    await page.locator("#pasted").fill("soup\t40\t30\t20\t16\tfood\nbleach\t40\t30\t25\t8\tpoison\n");
    await button(page, "Read the rows").tap();
    for (const [letter, role] of Object.entries({
      B: "Length",
      C: "Width",
      D: "Height",
      E: "Cartons",
      F: "Class",
    })) {
      await page.getByLabel(`What column ${letter} holds`).selectOption({ label: role });
    }
    await button(page, "Sizes in centimetres").tap();
    await page.getByText("Read, and ready to pack").waitFor();
    await button(page, "Next: equipment").tap();
    await page.getByLabel("Remove 40 ft high cube").tap();
    await page.getByText("Choose at least one container.").waitFor();
    await page.getByText("Add a size of your own").tap();
    await page.getByText("Euro pallet").tap();
    await page.getByLabel("Load height").fill("90");
    await page.getByLabel("Support").selectOption("At least 75%");
    for (const name of ["Heavy boxes below", "food", "poison"]) await page.getByLabel(name).tap();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    await page.getByLabel("Search for up to").selectOption("3 seconds");
    await button(page, "Pack").tap();
    const { order, containers } = await finishedPlan(page);
    assert.deepEqual(order.rules, { support: 0.75, heavy_below: true, apart: [["food", "poison"]] });
    assert.deepEqual([order.pallets[0].height, containers.map(({ id }) => id)], [90, ["Van", "Van"]]);
  },
  TABLET,
);

check("a long search shows its plans, goes on after a reload, and stops when asked", async (page) => {
  await drop(page, "hard.json", moapack("convert br7:1"));
  await page.getByText("Read, and ready to pack").waitFor();
  await button(page, "Next: equipment").click();
  await page.getByLabel("Search for up to").selectOption("5 minutes");
  await button(page, "Pack").click();
  await planPage(page).locator("#boxes").waitFor();
  await page.reload();
  await page.getByText("best so far").waitFor();
  await button(page, "Stop").click();
  await page.getByText("Stopped after").waitFor();
  const plan = await finishedPlan(page);
  await page.reload();
  assert.deepEqual(await finishedPlan(page), plan);
});

check("the example opens, rows are pasted into it, and a stored plan is checked first", async (page) => {
  await page.locator("#example").click();
  await page.locator("#cargo-totals").getByText("1,400").waitFor();
  await cell(page, "B11").evaluate((input) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", '"Big\r\n""box"""\t5\t10\t10\t10\t1\r\nSmall\t6\t5\t5\t5\t1\r\n');
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await page.locator("#cargo-totals").getByText("1,411").waitFor();

  const broken = twoVans();
  broken.containers[0].placements[1] = broken.containers[0].placements[0];
  await drop(page, "broken.json", JSON.stringify(broken));
  assert.match(await page.getByText("breaks its own rules").innerText(), /overlaps/);
  await page.setInputFiles("#file", {
    name: "vans.json",
    mimeType: "",
    buffer: Buffer.from(JSON.stringify(twoVans())),
  });
  assert.deepEqual(await finishedPlan(page), twoVans());
  assert.equal(await planPage(page).locator("#container option").count(), 2);
});

test("the app asks for the token, and says what is past a limit", async (context) => {
  const guarded = await serve(["--max-boxes", "100", "--max-body", "4KiB"], "right");
  context.after(guarded.stop);
  const { page, noise } = await open(browser, guarded);
  await page.locator("#example").click();
  for (const [words, token] of [
    ["Whoever runs the server", "wrong"],
    ["not this server's", "right"],
  ]) {
    await page.getByLabel(words).fill(token);
    await page.keyboard.press("Enter");
  }
  await page.getByText("1400 boxes, but this server's limit is 100").first().waitFor();
  await drop(page, "large.csv", "x".repeat(5000));
  await page.getByText("large.csv is too large").waitFor();
  await page.close();
  assert.deepEqual(
    noise.map((line) => line.includes("401")),
    [true],
  );
});
