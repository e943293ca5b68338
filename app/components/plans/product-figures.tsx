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
  /** Names the filter that keeps the groups with a flagged figure. */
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
  const [flaggedOnly, setFlaggedOnly] = useState(false);
  const flagged = new Set(
    rows.filter(({ flag }) => flag && periods.some((_, t) => flag(t))).map(({ group }) => group.id),
  );
  const shown = rows.filter(
    ({ group }) => matches(search, group.name, group.note ?? "") && (!flaggedOnly || flagged.has(group.id)),
  );
  const filters = new Set(rows.map(({ group }) => group.id)).size > FEW_GROUPS && (
    <>
      {(flagged.size > 0 || flaggedOnly) && (
        <Checkbox
          label={`${attention} (${flagged.size})`}
          className="mr-2 text-xs text-muted"
          checked={flaggedOnly}
          onChange={(event) => setFlaggedOnly(event.target.checked)}
        />
      )}
      <SearchBox label="Find a product" value={search} onChange={setSearch} />
    </>
  );
  return (
    <Card flush title={title} description={description} actions={filters}>
      <FigureGrid label={title} corner={corner} periods={periods} rows={shown} />
    </Card>
  );
}
