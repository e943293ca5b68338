import { exceeds } from "@/lib/engines/evaluation.ts";
import type { FigureRow } from "../../charts/figure-row.ts";
import { flow, hasFigures, inGroup, productGroup } from "../figure-rows.ts";
import { faultsBy } from "../find-faults.ts";
import type { LotsShown } from "./lot-charts.tsx";

export function stockRows({ evaluation, words }: LotsShown): FigureRow[] {
  const fault = faultsBy(evaluation.violations, "product");
  return evaluation.products.flatMap(({ id, demand, output, stock, backlog }) =>
    inGroup(productGroup(words, id), [
      flow("Demand", demand),
      { ...flow("Made", output), look: "strong" },
      { label: "Stock", values: stock },
      hasFigures(backlog) && {
        label: "Backlog",
        values: backlog,
        flag: (t) =>
          fault(id, t, ["final-backlog"]) ??
          (exceeds(backlog[t], 0)
            ? { tone: "warn", text: stock[t] > 0 ? "Short of the closing stock target" : "Served late" }
            : undefined),
      },
    ]),
  );
}
