"use client";

import { useState, type ReactNode } from "react";
import { FigureGrid } from "../charts/figure-grid.tsx";
import type { FigureRow } from "../charts/figure-row.ts";
import { matches, SearchBox } from "../charts/search-box.tsx";
import { Card } from "../ui/card.tsx";
import { Checkbox } from "../ui/field.tsx";

interface ProductFiguresProps {
  title: string;
  description: string;
  periods: readonly string[];
  rows: readonly FigureRow[];
  /** Names the filter that keeps the groups with a flagged figure, for flags that name none of their own. */
  attention: string;
  corner?: string;
}

const FEW_GROUPS = 3;

/** A grid of figures by product, with a search and a filter for the products that need attention. */
export function ProductFigures({
  title,
  description,
  periods,
  rows,
  attention,
  corner = "Product",
}: ProductFiguresProps): ReactNode {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState<string | null>(null);
  const flagged = new Map<string, Set<string>>(chosen === null ? [] : [[chosen, new Set()]]);
  for (const { flag, group } of rows) {
    for (const { filter = attention } of flag ? periods.flatMap((_, t) => flag(t) ?? []) : []) {
      flagged.set(filter, (flagged.get(filter) ?? new Set()).add(group.id));
    }
  }
  const shown = rows.filter(
    ({ group }) =>
      matches(search, group.name, group.note ?? "") &&
      (chosen === null || flagged.get(chosen)!.has(group.id)),
  );
  const filters = new Set(rows.map(({ group }) => group.id)).size > FEW_GROUPS && (
    <>
      {[...flagged.keys()].sort().map((filter) => (
        <Checkbox
          key={filter}
          label={`${filter} (${flagged.get(filter)!.size})`}
          className="mr-2 text-xs text-muted"
          checked={chosen === filter}
          onChange={(event) => setChosen(event.target.checked ? filter : null)}
        />
      ))}
      <SearchBox label="Find a product" value={search} onChange={setSearch} />
    </>
  );
  return (
    <Card flush title={title} description={description} actions={filters}>
      <FigureGrid label={title} corner={corner} periods={periods} rows={shown} />
    </Card>
  );
}
