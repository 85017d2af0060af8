import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { PAINTER_FLAGS, launch, open } from "./browser.js";
import {
  AWKWARD_NAME,
  fullContainer,
  manyContainers,
  nothingLoaded,
  onePallet,
  partLoad,
  truck,
  twoStages,
  twoVans,
} from "./plans.js";

/** Counts an element's pixels in a screenshot: blue and orange for the first two items, and a pallet's wood. */
async function colours(page, selector = "#stage") {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const picture = await page.locator(selector).first().screenshot();
  return page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
    pen.drawImage(image, 0, 0);
    const { data } = pen.getImageData(0, 0, image.width, image.height);
    const counts = { blue: 0, orange: 0, wood: 0 };
    for (let at = 0; at < data.length; at += 4) {
      const [red, green, blue] = data.subarray(at, at + 3);
      if (blue > 150 && blue > 2 * red) counts.blue++;
      if (red > 150 && red > 3 * blue && red < 3.6 * blue) counts.orange++;
      if (Math.abs(green / red - 0.868) < 0.01 && Math.abs(blue / red - 0.673) < 0.01) counts.wood++;
    }
    // A few such pixels come from the door's smoothed edges.
    for (const name in counts) if (counts[name] < image.width) counts[name] = 0;
    return counts;
  }, picture.toString("base64"));
}

const near = (a, b) => Math.abs(a - b) < 0.05 * b;

for (const [painter, flags] of Object.entries(PAINTER_FLAGS)) {
  describe(`with the ${painter} painter`, () => {
    let browser;
    before(async () => (browser = await launch(flags)));
    after(() => browser.close());

    /** Every test also shows that nothing is fetched and that the console stays clean. */
    const check = (name, plan, body, options) =>
      test(name, async () => {
        const { page, noise } = await open(browser, plan, options);
        await body(page);
        await page.close();
        assert.deepEqual(noise, []);
      });

    check("the page draws, and the slider and the legend change the picture", twoVans(), async (page) => {
      assert.equal(await page.locator("canvas.webgl").count(), painter === "webgl" ? 1 : 0);
      const full = await colours(page);
      assert.ok(full.blue > 20000 && full.orange > 20000, JSON.stringify(full));
      await page.locator("#slider").fill("8");
      const early = await colours(page);
      assert.ok(early.blue > full.blue && early.orange === 0, JSON.stringify(early));
      await page.locator("#slider").fill("1");
      const { blue } = await colours(page);
      assert.ok(blue > 0 && blue < early.blue / 3);
      await page.locator("#slider").fill("12");
      await page.locator("button.entry").first().click();
      const hidden = await colours(page);
      assert.ok(hidden.blue === 0 && near(hidden.orange, full.orange), JSON.stringify(hidden));
      await page.getByText("Show all").click();
      assert.ok(near((await colours(page)).blue, full.blue));
    });

    check(
      "pallets are drawn with their decks and their boxes, turned with them",
      twoStages(),
      async (page) => {
        const full = await colours(page);
        assert.ok(full.blue > 10000 && full.orange > 2000 && full.wood > 1000, JSON.stringify(full));
        // A quarter turn anticlockwise brings the far end of pallet 3 to the right, which Side faces.
        await page.getByRole("button", { name: "Side", exact: true }).click();
        assert.ok((await colours(page)).orange > 2000);
        await page.locator("#stage").focus();
        for (let turn = 0; turn < 18; turn++) await page.keyboard.press("ArrowLeft");
        assert.equal((await colours(page)).orange, 0);
        await page.getByText("Hide all").click();
        assert.deepEqual(await colours(page), { blue: 0, orange: 0, wood: 0 });
      },
    );

    if (painter === "webgl") {
      check("the picture survives the loss of WebGL", twoVans(), async (page) => {
        const full = await colours(page);
        await page
          .locator("#boxes")
          .evaluate((canvas) => canvas.dispatchEvent(new Event("webglcontextlost")));
        assert.equal(await page.locator("canvas.webgl").count(), 0);
        const again = await colours(page);
        assert.ok(near(again.blue, full.blue) && near(again.orange, full.orange));
      });
      return;
    }

    check("dragging turns the load and the wheel zooms", twoVans(), async (page) => {
      await page.getByRole("button", { name: "Door", exact: true }).click();
      assert.equal((await colours(page)).blue, 0);
      const y = (await page.locator("#stage").boundingBox()).y + 60;
      await page.mouse.move(350, y);
      await page.mouse.down();
      await page.mouse.move(100, y);
      await page.mouse.up();
      const turned = await colours(page);
      assert.ok(turned.blue > turned.orange, JSON.stringify(turned));
      await page.locator("#stage").dispatchEvent("wheel", { deltaY: 400, clientX: 400, clientY: 300 });
      const { blue } = await colours(page);
      assert.ok(blue > 0 && blue < turned.blue / 2, `${blue} of ${turned.blue}`);
    });

    check("names stay text, and hovering names the box", twoVans(), async (page) => {
      await page.getByRole("button", { name: "Side", exact: true }).click();
      const { width, height } = await page.locator("#stage").boundingBox();
      await page.locator("#stage").hover({ position: { x: width / 2 + 20, y: height / 2 - 20 } });
      const details = await page.locator("#details").innerText();
      assert.ok(details.startsWith(AWKWARD_NAME) && details.endsWith("<i>: <b>x</b>"), details);
      assert.match(details, /Box 8, step 1\n.*\n100\scm from the front, 100\scm from the left, 100\scm up/);
      assert.deepEqual(await page.locator("#legend .name").allInnerTexts(), [AWKWARD_NAME, "=1+1"]);
      assert.equal(await page.locator('b:text-is("bold"), b:text-is("x"), i, img').count(), 0);
    });

    check("steps, stops and containers can be gone through", twoVans(), async (page) => {
      assert.match(await page.locator("#meters").innerText(), /75\.0%[^]*80 of 500\skg[^]*300 of 400\scm/);
      await page.getByLabel("Previous step").click();
      assert.equal(await page.locator("#progress").innerText(), "8 of 12 boxes");
      await page.locator("#play").click();
      await page.getByText("12 of 12 boxes").waitFor();
      await page.getByRole("button", { name: "Stop", exact: true }).click();
      await page.getByRole("button", { name: /^Stop 2/ }).click();
      const { blue, orange } = await colours(page);
      assert.ok(blue > 0 && orange === 0);
      await page.getByLabel("Next container").click();
      assert.match(await page.locator("#caption").innerText(), /2 × \\u\{1b\}\[31mred/);
      assert.match(await page.locator("#plan-tables").innerText(), /flue\s+3\s.*too large/);
      assert.match(await page.locator("#plan-tables").innerText(), /=1\+1\s+4\s+4\s+4\sin\sno\.\s1\n/);
      assert.match(await page.locator("#load-tables").innerText(), /this side up/);
    });

    check(
      "warnings stand on the page and on paper",
      { ...twoVans(), warnings: [AWKWARD_NAME] },
      async (page) => {
        assert.equal(await page.locator("#warnings li").innerText(), `warning: ${AWKWARD_NAME}`);
        await page.pdf();
        assert.equal(await page.locator("#instruction .warnings li").count(), 1);
        assert.equal(await page.locator(".warnings b, .warnings img").count(), 0);
      },
    );

    check("a truck shows its door, its axles on each leg, its groups and its gaps", truck(), async (page) => {
      assert.match(await page.locator("#load-size").innerText(), /door 200\s×\s120\scm/);
      assert.match(await page.locator("#cautions").innerText(), /On the way to stop 1, gaps need bracing: 100 cm at the door/);
      const tables = await page.locator("#load-tables").innerText();
      assert.match(tables, /at most 400\skg\s+rear: 100 to 900\skg/);
      assert.match(tables, /To stop 1\s+355\skg\s+245\skg\s+To stop 2\s+350\skg\s+230\skg/);
      assert.ok((await colours(page)).orange > 0);
      await page.getByRole("button", { name: "Group", exact: true }).click();
      assert.deepEqual(await page.locator("#legend .name").allInnerTexts(), [AWKWARD_NAME]);
      const { blue, orange } = await colours(page);
      assert.ok(blue > 0 && orange === 0);
      await page.pdf();
      assert.match(await page.locator("#instruction").textContent(), /need bracing[^]*To stop 2/);
      assert.equal(await page.locator('b:text-is("bold"), img').count(), 0);
    });

    check("printing gives numbered steps with pictures", twoVans(), async (page) => {
      await page.pdf();
      const steps = await page.locator(".step").allTextContents();
      assert.equal(steps.length, 3);
      assert.match(
        steps[1],
        /^Step 24 × =1\+1Upright, lengthwise\n.*2 across × 2 high\n200\scm from the front/,
      );
      await page.emulateMedia({ media: "print" });
      assert.equal(await page.locator("#screen").isVisible(), false);
      const second = await colours(page, ".step + .step canvas");
      assert.ok(second.orange > 2000 && second.blue === 0, JSON.stringify(second));
      assert.equal(await page.locator("img, i, .step h3 b").count(), 0);
    });

    const chosen = (page) => page.locator("#container option:checked").innerText();

    check("two stages count the user's boxes", twoStages(), async (page) => {
      const totals = await page.locator("#totals").textContent();
      assert.match(totals, /Boxes loaded15 of 21Pallets4.*Left over6/);
      assert.deepEqual(await page.locator("#legend .entry .quiet").allInnerTexts(), ["9", "1", "4", "1"]);
      const tables = await page.locator("#plan-tables").innerText();
      assert.match(
        tables,
        /1–2, 4, each\s+2 items\s+6\s+120 × 80 × 135\scm\s+85\skg\s+in truck 1, and 1 left over/,
      );
      assert.match(await page.locator("#load-tables").innerText(), /14 boxes on 3 pallets, and 1 loose/);
      assert.equal(await page.locator('b:text-is("bold"), img').count(), 0);
    });

    check("a click opens a pallet, and a button goes back", twoStages(), async (page) => {
      await page.getByRole("button", { name: "Side", exact: true }).click();
      await page.locator("#stage").hover();
      assert.match(await page.locator("#details").innerText(), /^Pallet 2\n4 × <\/script>.*\n2 × slab/);
      await page.locator("#stage").click();
      assert.equal(await chosen(page), "Pallets 1–2, 4 · eur, each alike");
      assert.equal(await page.locator("#progress").innerText(), "6 of 6 boxes");
      assert.doesNotMatch(await page.locator("#load").innerText(), /door|wall/i);
      await page.getByText("Back to truck 1").click();
      assert.equal(await chosen(page), "Truck 1 · van");
      assert.equal(await page.locator("#back").isVisible(), false);
    });

    check("keys open a pallet and go back to it", twoStages(), async (page) => {
      await colours(page);
      await page.locator("#stage").focus();
      for (const key of ["n", "p", "Enter"]) await page.keyboard.press(key);
      assert.equal(await chosen(page), "Pallet 3 · eur");
      await page.keyboard.press("Escape");
      assert.equal(await chosen(page), "Truck 1 · van");
      await page.locator("#details").getByText("Pallet 3").waitFor();
    });

    check(
      "a first tap names a pallet and a second opens it",
      twoStages(),
      async (page) => {
        await page.getByRole("button", { name: "Side", exact: true }).tap();
        await page.locator("#stage").tap();
        assert.equal(await chosen(page), "Truck 1 · van");
        await page.locator("#stage").tap();
        assert.match(await chosen(page), /^Pallets 1–2/);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      },
      { viewport: { width: 360, height: 700 }, hasTouch: true },
    );

    check("each different pallet is printed once, layer by layer", twoStages(), async (page) => {
      await page.pdf();
      assert.deepEqual(await page.locator(".floor-plan text").allTextContents(), ["1", "2", "3"]);
      const titles = await page.locator(".pallet .sheet-body > .card:first-child h2").allTextContents();
      assert.deepEqual(titles, ["Pallets 1–2, 4 · eur, each alike", "Pallet 3 · eur"]);
      const layers = await page.locator(".layer h3").allTextContents();
      assert.deepEqual(layers, ["Layers 1, 32 boxes each", "Layer 22 boxes", "Layer 12 boxes"]);
      assert.deepEqual(await page.locator(".layer text").allTextContents(), ["A", "A", "B", "B", "A", "B"]);
      assert.equal(await page.locator("#instruction img").count(), 0);
      await page.locator("#container").selectOption({ index: 2 });
      await page.locator("#print-scope").selectOption("shown");
      await page.pdf();
      assert.equal(await page.locator("#instruction .load").count(), 1);
    });

    check("a named pallet as a container has a deck and no door", onePallet(), async (page) => {
      assert.ok((await colours(page)).wood > 2000);
      assert.doesNotMatch(await page.locator("#screen").innerText(), /door/i);
      await page.pdf();
      assert.deepEqual(await page.locator(".layer h3").allTextContents(), ["Layers 1–26 boxes each"]);
    });

    check("a shrunk container is drawn at its shrunk size", partLoad(), async (page) => {
      assert.match(await page.locator("#load-size").innerText(), /^120 × 240 × 120\scm · made to measure/);
      assert.match(
        await page.locator("#meters").innerText(),
        /100\.0%[^]*120 of 1200\scm\s+Loading metres\s+1\.2/,
      );
      assert.ok((await colours(page)).blue > 80000);
    });

    check("a plan with no container shows its leftovers", nothingLoaded(), async (page) => {
      assert.equal(await page.locator("#stage").isVisible(), false);
      assert.equal(await page.getByText("too heavy").count(), 4);
      await page.pdf();
      assert.equal(await page.locator("#instruction tbody tr").count(), 4);
    });

    check(
      "long lists are cut short on the screen and whole on paper",
      fullContainer([10, 10, 10], 1, 1000),
      async (page) => {
        assert.ok((await page.locator("tr, .entry").count()) < 200);
        await page.locator("#find").fill("item 999");
        assert.deepEqual(await page.locator("#legend .name").allInnerTexts(), ["item 999"]);
        await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
        assert.equal(await page.locator(".shared-picture tbody tr").count(), 1000);
        assert.ok((await page.locator("#instruction canvas").count()) < 400);
      },
    );

    const phone = { viewport: { width: 360, height: 700 } };
    check(
      "on a phone, one of many containers is chosen and printed",
      manyContainers(300),
      async (page) => {
        await page.locator("#container").selectOption({ index: 299 });
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
        await page.locator("#print-scope").selectOption("shown");
        await page.pdf();
        assert.deepEqual(await page.locator(".step .name").allTextContents(), ["12 × item 299"]);
      },
      phone,
    );
  });
}
