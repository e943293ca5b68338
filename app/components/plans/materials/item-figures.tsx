"use client";

import { useState, type ReactNode } from "react";
import { exceeds } from "@/lib/engines/evaluation.ts";
import { at } from "@/lib/engines/fields.ts";
import type { MaterialsDraft } from "@/lib/engines/materials/edits.ts";
import type { ItemRecord } from "@/lib/engines/materials/evaluate.ts";
import type { MaterialsPlan } from "@/lib/engines/materials/plan.ts";
import type { MaterialsItem } from "@/lib/engines/materials/problem.ts";
import { isBought } from "@/lib/plant/planned-orders.ts";
import { FigureGrid } from "../../charts/figure-grid.tsx";
import { matches, SearchBox } from "../../charts/search-box.tsx";
import { Card } from "../../ui/card.tsx";
import { Select } from "../../ui/field.tsx";
import { formatNumber } from "../../ui/format.ts";
import { hasFigures } from "../figure-rows.ts";
import { itemRowMaker } from "./item-rows.ts";
import type { ShownPlan } from "./shown-plan.ts";

interface ItemFiguresProps extends ShownPlan {
  plan: MaterialsPlan;
  onChange?(next: MaterialsDraft): void;
}

/** Rows are made only for the items that are drawn, since a plant may have tens of thousands. */
const MOST_ITEMS = 500;
const FEW_ITEMS = 3;
const ALL = "All items";

export function ItemFigures({ plan, onChange, ...shown }: ItemFiguresProps): ReactNode {
  const { problem, words } = shown;
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState(ALL);
  const filters = filtersOf(shown);
  const found = filters.get(filter)!.filter((index) => {
    const { id } = problem.items[index];
    return matches(search, id, words.product(id));
  });
  const rowsOf = itemRowMaker({ ...shown, plan, onChange });
  const frozen = problem.frozenPeriods ?? 0;
  const notes = [
    "Orders are shown in the period in which they start, and stock at the period's end.",
    frozen > 0 && `Orders are frozen up to and including ${words.periods[frozen - 1]}.`,
    found.length > MOST_ITEMS &&
      `These are the first ${MOST_ITEMS} of ${formatNumber(found.length)} items: search for others.`,
  ];
  const controls = (
    <>
      <Select
        aria-label="Which items to show"
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
        className="-my-1 h-7 w-auto text-xs"
      >
        {[...filters].map(
          ([name, { length }]) =>
            (length > 0 || name === filter) && (
              <option key={name} value={name}>
                {name} ({formatNumber(length)})
              </option>
            ),
        )}
      </Select>
      <SearchBox label="Find an item" value={search} onChange={setSearch} />
    </>
  );
  return (
    <Card
      flush
      title="Needs and orders"
      description={notes.filter(Boolean).join(" ")}
      actions={problem.items.length > FEW_ITEMS && controls}
    >
      <FigureGrid
        label="Needs and orders"
        corner="Item"
        periods={words.periods}
        rows={found.slice(0, MOST_ITEMS).flatMap(rowsOf)}
      />
    </Card>
  );
}

/** By name, the indices of the items that each filter keeps. */
function filtersOf({ problem, evaluation, context }: ShownPlan): Map<string, number[]> {
  const tests: Record<string, (item: MaterialsItem, record: ItemRecord) => boolean> = {
    [ALL]: () => true,
    "Late or short": (_, { stock, backlog }) =>
      hasFigures(backlog) || stock.some((units) => exceeds(-units, 0)),
    "Below safety stock": (item, { stock }) =>
      stock.some((units, t) => exceeds(at(item.safetyStock, t), Math.max(0, units))),
    "With planned orders": (_, { starts }) => hasFigures(starts),
    Made: (item) => !isBought(item, context),
    Bought: (item) => isBought(item, context),
  };
  const passing = Object.entries(tests).map(([name, test]): [string, number[]] => [
    name,
    problem.items.flatMap((item, index) => (test(item, evaluation.items[index]) ? index : [])),
  ]);
  return new Map(passing);
}
