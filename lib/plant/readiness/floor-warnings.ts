// Rows about people and identical machines that would be ignored without a word.
import { counted } from "../../engines/figures.ts";
import { byCode } from "../groups.ts";
import type { PlantView } from "../position/plant-view.ts";
import { firstFew, rowPlace, warning, type Finding } from "./finding.ts";

export function strayNeeds({ tables: { needs, routings } }: PlantView): Finding[] {
  const steps = new Set(
    (needs.length > 0 ? routings : []).flatMap(({ product, step, machine }) =>
      [product, null].flatMap((p) =>
        [step, null].flatMap((s) => [machine, null].map((m) => JSON.stringify([p, s, m]))),
      ),
    ),
  );
  return firstFew(
    needs.filter(({ product, step, machine }) => !steps.has(JSON.stringify([product, step, machine]))),
    (need) =>
      warning(
        `A need of "${need.resource}" fits no routing step, so it is ignored. Check its product, step and machine.`,
        rowPlace("needs", need, "step"),
      ),
  );
}

export function strayCopies({ tables }: PlantView): Finding[] {
  const machines = byCode(tables.machines);
  return (["breakdowns", "closures", "pins"] as const).flatMap((table) =>
    firstFew(
      tables[table].filter(({ machine, which }) => (which ?? 1) > (machines.get(machine ?? "")?.count ?? 1)),
      (row) =>
        warning(
          `"${row.machine}" stands for ${counted(machines.get(row.machine!)?.count ?? 1, "machine")}, so a row about number ${row.which} is ignored.`,
          rowPlace(table, row, "which"),
        ),
    ),
  );
}
