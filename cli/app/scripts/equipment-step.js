// Step 2: containers, pallets and rules.

import { settings } from "./api.js";
import { cargoTotals } from "./cargo-step.js";
import { cautions, obstacle } from "./checks.js";
import { addOwnContainer, drawContainers } from "./containers.js";
import { button, byId, element, fill, guarded } from "./elements.js";
import { drawPallets } from "./pallets.js";
import { drawRules } from "./rules.js";
import { pack } from "./run.js";
import { defineStep } from "./steps.js";
import { drawTariff } from "./tariff.js";
import { changed, currentReading, reading, replace, work } from "./work.js";
import { counted } from "./words.js";

const SECONDS = [3, 10, 30, 60, 300];

let hadProblem = false;

/** @param {boolean} isNew */
function draw(isNew) {
  const problem = reading?.problem;
  if (isNew) {
    drawContainers();
    drawPallets();
    drawTariff();
    byId("seconds", HTMLSelectElement).value = String(Math.min(work.equipment.seconds, settings.maxSeconds));
    hadProblem = false;
  }
  // The rules depend on the cargo's classes, which may come after the step does.
  if (isNew || (problem && !hadProblem)) drawRules();
  hadProblem ||= !!problem;
  const totals = problem && Object.fromEntries(cargoTotals(problem));
  const weight = totals?.Weight === "not given" ? "" : `, ${totals?.Weight}`;
  byId("equipment-state").textContent = totals
    ? `For ${totals.Boxes} boxes: ${totals.Volume}${weight}`
    : (work.source?.name ?? "");
  const refusal = reading && obstacle(reading);
  fill(
    byId("equipment-refusal"),
    refusal && element("p", "notice", refusal, reading?.isUnanswered && button("", "Try again", currentReading)),
    ...(reading ? cautions(reading) : []).map((text) => element("p", "notice warning", text)),
  );
  const { lastEquipment, equipment } = work;
  byId("last-equipment").hidden = !lastEquipment || JSON.stringify(lastEquipment) === JSON.stringify(equipment);
}

export function startEquipmentStep() {
  const menu = byId("seconds", HTMLSelectElement);
  for (const seconds of new Set(SECONDS.map((one) => Math.min(one, settings.maxSeconds)))) {
    menu.add(
      new Option(
        seconds % 60 ? counted(seconds, "second") : counted(seconds / 60, "minute"),
        String(seconds),
      ),
    );
  }
  menu.onchange = () => {
    work.equipment.seconds = Number(menu.value);
    changed();
  };
  byId("last-equipment").onclick = () => {
    const last = structuredClone(work.lastEquipment ?? work.equipment);
    // The classes were those of the other list.
    delete last.rules.apart;
    replace({ equipment: last });
  };
  byId("add-container").onclick = addOwnContainer;
  byId("equipment").onsubmit = guarded((event) => {
    event.preventDefault();
    return pack();
  });
  defineStep("equipment", draw);
}
