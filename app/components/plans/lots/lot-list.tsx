import type { ReactNode } from "react";
import type { TimedLot } from "@/lib/engines/lots/evaluation.ts";
import { slotIndex } from "@/lib/engines/lots/problem.ts";
import { Card } from "../../ui/card.tsx";
import { EmptyState } from "../../ui/empty-state.tsx";
import { formatHours, formatQuantity } from "../../ui/format.ts";
import { ProductSwatch } from "../../ui/product-swatch.tsx";
import { SortableTable, type SortableColumn } from "../../ui/sortable-table.tsx";
import type { LotsShown } from "./lot-charts.tsx";

export function LotList({ problem, evaluation, words }: LotsShown): ReactNode {
  const rows = evaluation.machines.flatMap(({ lots }) =>
    lots.map((lot) => ({ ...lot, id: String(lot.index) })),
  );
  const columns: SortableColumn<TimedLot & { id: string }>[] = [
    { label: "Line", value: ({ machine }) => words.machine(machine) },
    { label: "When", value: (lot) => slotIndex(problem, lot), show: ({ bucket }) => words.buckets[bucket] },
    {
      label: "Product",
      value: ({ product }) => words.product(product),
      show: ({ product }) => (
        <span className="flex items-center gap-1.5">
          <ProductSwatch colour={words.colour(product)} /> {words.product(product)}
        </span>
      ),
    },
    {
      label: "Quantity",
      numeric: true,
      value: (lot) => lot.quantity,
      show: (lot) => formatQuantity(lot.quantity, words.unit(lot.product)),
    },
    {
      label: "Run time",
      numeric: true,
      value: (lot) => lot.runHours,
      show: (lot) => formatHours(lot.runHours),
    },
    { label: "Changeover from", value: ({ changeover }) => changeover && words.product(changeover.from) },
    {
      label: "Changeover time",
      numeric: true,
      value: (lot) => lot.changeover?.hours,
      show: ({ changeover }) => changeover && formatHours(changeover.hours),
    },
    {
      label: "Changeover cost",
      numeric: true,
      value: (lot) => lot.changeover?.cost,
      show: ({ changeover }) => changeover && words.money(changeover.cost),
    },
    {
      label: "Production cost",
      numeric: true,
      value: (lot) => lot.productionCost,
      show: (lot) => words.money(lot.productionCost),
    },
  ];
  return (
    <Card flush>
      {rows.length > 0 ? (
        <SortableTable label="All lots" rows={rows} columns={columns} />
      ) : (
        <EmptyState title="This plan makes nothing">
          Stock and backlog by product show how demand fares without any lot.
        </EmptyState>
      )}
    </Card>
  );
}
