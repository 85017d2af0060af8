// Starts the page, and offers it as `planPage` to a page that embeds it.

import { PlanPage } from "./plan-page.js";
import { showTrace } from "./trace.js";

const planPage = new PlanPage();
Object.assign(window, { planPage });
showTrace(planPage);
// The address keeps the container over a reload. A frame has no address of its own.
if (window === parent) {
  planPage.show(Number(location.hash.slice(1)) - 1);
  planPage.addEventListener("show", () => location.replace(`#${planPage.shown + 1}`));
}
