// Routings as people list them: without step numbers, or with both a time and a rate.
import { groupBy } from "../../plant/groups.ts";
import { optionChoices } from "../sheet-question.ts";
import type { SheetContext, SheetLine } from "../tables/sheet-context.ts";
import { quote } from "../values/text.ts";

/** Rates are rounded for display, so a time and a rate this close say the same. */
const RATE_TOLERANCE = 0.03;

export function readRouteSteps(context: SheetContext): void {
  if (!context.column("step")?.profile.values.length) numberSteps(context);
  context.rows.forEach(keepOneSpeed);
}

function numberSteps(context: SheetContext): void {
  const { rows, answers, notes } = context;
  const named = rows.filter(({ values }) => values.product);
  const routes = [...groupBy(named, ({ values }) => values.product).values()];
  const changes = (route: SheetLine[], at: number): boolean =>
    route[at].values.operation !== route[at - 1]?.values.operation;
  const hasOperations = routes.some((route) => route.some((_, at) => at > 0 && changes(route, at)));
  const open = routes.find(({ length }) => length > 1);
  if (!open || answers.routes === "alternatives") return;
  if (!hasOperations && !answers.routes) {
    const machines = open.slice(0, 3).map(({ values }) => values.machine);
    return context.ask({
      topic: "routes",
      title: "Are a product's rows its steps, or a choice of machines?",
      row: open[1].number,
      cause: `${quote(String(open[0].values.product))} has ${open.length} rows and no step numbers`,
      choices: optionChoices("routes", {
        steps: `Steps: ${machines.join(", then ")}`,
        alternatives: `A choice: ${machines.join(" or ")}`,
      }),
    });
  }
  // Each new operation is the product's next step. Rows that repeat one are other machines for it.
  for (const route of routes) {
    let step = 0;
    route.forEach(({ values }, at) => (values.step = !hasOperations || changes(route, at) ? ++step : step));
  }
  if (hasOperations) notes.push("With no Step column, a product's operations run in the order listed.");
}

/** A sheet may have both the time and the rate, one worked out from the other or left at zero. */
function keepOneSpeed({ values }: SheetLine): void {
  const { minutesPerUnit: minutes, unitsPerHour: rate } = values;
  if (typeof minutes !== "number" || typeof rate !== "number") return;
  if (minutes === 0) values.minutesPerUnit = null;
  else if (Math.abs((minutes * rate) / 60 - 1) <= RATE_TOLERANCE) values.unitsPerHour = null;
}
