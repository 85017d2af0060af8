// Step 2: containers, pallets and rules.

import { settings } from "./api.js";
import { cargoTotals } from "./cargo-step.js";
import { addOwnContainer, drawContainers } from "./containers.js";
import { byId, element, fill, guarded } from "./elements.js";
import { drawPallets } from "./pallets.js";
import { findingText } from "./plain-words.js";
import { drawRules } from "./rules.js";
import { obstacle, pack } from "./run.js";
import { defineStep } from "./steps.js";
import { drawTariff } from "./tariff.js";
import { changed, reading, work } from "./work.js";
import { counted } from "./words.js";

const SECONDS = [3, 10, 30, 60, 300];

let hadProblem = false;

/** @param {boolean} isEntered */
function draw(isEntered) {
  const problem = reading?.problem;
  if (isEntered) {
    drawContainers();
    drawPallets();
    drawTariff();
    byId("seconds", HTMLSelectElement).value = String(Math.min(work.equipment.seconds, settings.maxSeconds));
    hadProblem = false;
  }
  // The rules depend on the cargo's classes, which may come after the step does.
  if (isEntered || (problem && !hadProblem)) drawRules();
  hadProblem ||= !!problem;
  const totals = problem && Object.fromEntries(cargoTotals(problem));
  const weight = totals?.Weight === "not given" ? "" : `, ${totals?.Weight}`;
  byId("equipment-state").textContent = totals
    ? `For ${totals.Boxes} boxes: ${totals.Volume}${weight}`
    : (work.source?.name ?? "");
  const refusal = reading && obstacle(reading);
  const notes = (reading?.remarks ?? []).filter(({ code }) => ["missing_cost", "idle_classes"].includes(code));
  fill(
    byId("equipment-refusal"),
    refusal && element("p", "notice", refusal),
    ...notes.map((note) => element("p", "notice warning", `${findingText(note)}.`)),
  );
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
  byId("add-container").onclick = addOwnContainer;
  byId("equipment").onsubmit = guarded((event) => {
    event.preventDefault();
    return pack();
  });
  defineStep("equipment", draw);
}
