"use client";

import {
  type ColumnDef,
  columnFilteringFeature,
  columnResizingFeature,
  columnSizingFeature,
  type Header,
  rowSortingFeature,
  tableFeatures,
  useTable,
} from "@tanstack/react-table";
import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { StoredRow } from "@/lib/plant/rows/row-change.ts";
import { type Column, isNumeric } from "@/lib/plant/tables/column.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import type { SheetColumn } from "../_sheet/sheet-model.ts";
import { choiceLabels, shownText } from "../cell-text.ts";
import type { Query } from "../rows-client.ts";
import { parseFilter } from "./column-filter.ts";

const features = tableFeatures({
  rowSortingFeature,
  columnFilteringFeature,
  columnSizingFeature,
  columnResizingFeature,
});
type TableHeader = Header<typeof features, StoredRow, unknown>;

/** The server sorts and filters and the sheet fetches what is in view, so the table holds columns but no rows. */
const NO_ROWS: StoredRow[] = [];
const CHARACTER_WIDTH = 7.2;

interface ColumnsOptions {
  table: TableName;
  /** The columns to show. */
  names: string[];
  /** Rows to size the columns by. */
  sample: StoredRow[];
  currency: string;
  filtering: boolean;
  initialFilters: Record<string, string>;
}

interface TableColumns {
  columns: SheetColumn[];
  query: Pick<Query, "sort" | "filters">;
  clearFilters(): void;
}

export function useColumns({
  table: name,
  names,
  sample,
  currency,
  filtering,
  initialFilters,
}: ColumnsOptions): TableColumns {
  const declared = TABLES[name].columns;
  const definitions = useMemo(
    () =>
      Object.entries(declared).map(([id, column]): ColumnDef<typeof features, StoredRow> => {
        return {
          id,
          accessorFn: (row) => row[id],
          size: widthOf(
            column,
            sample.map((row) => row[id]),
          ),
          minSize: 56,
        };
      }),
    [declared, sample],
  );
  const table = useTable({
    features,
    columns: definitions,
    data: NO_ROWS,
    initialState: { columnFilters: Object.entries(initialFilters).map(([id, value]) => ({ id, value })) },
    manualSorting: true,
    manualFiltering: true,
    enableMultiSort: false,
    sortDescFirst: false,
    columnResizeMode: "onChange",
  });

  const columns = table
    .getFlatHeaders()
    .filter(({ id }) => names.includes(id))
    .map((header): SheetColumn => {
      const column = declared[header.id];
      const sorted = header.column.getIsSorted();
      return {
        width: header.getSize(),
        numeric: isNumeric(column),
        sorted: sorted === "asc" ? "ascending" : sorted === "desc" ? "descending" : undefined,
        header: heading(header, column, currency),
        filter: filtering && filterField(header, column),
      };
    });
  const [sort] = table.state.sorting;
  const filters = table.state.columnFilters.map(({ id, value }) =>
    parseFilter(id, declared[id], String(value)),
  );
  return {
    columns,
    query: {
      sort: sort && { column: sort.id, descending: sort.desc },
      filters: filters.length > 0 ? filters : undefined,
    },
    clearFilters: () => table.resetColumnFilters(true),
  };
}

function widthOf(column: Column, values: StoredRow[string][]): number {
  const least = { dateTime: 17, date: 12, text: 13, choice: 6, time: 7, boolean: 6, number: 9, integer: 6 }[
    column.type
  ];
  const longest = Math.max(
    least,
    ...(column.choices ?? []).map(({ label }) => label.length),
    ...values.map((value) => shownText(value, column, "UTC").length),
  );
  const label = column.label.length * 0.9 + (column.unit === "money" ? 6 : 2);
  return Math.round(Math.max(Math.min(longest, 40), label) * CHARACTER_WIDTH) + 20;
}

function heading(header: TableHeader, column: Column, currency: string): ReactNode {
  const sorted = header.column.getIsSorted();
  return (
    <>
      <button
        type="button"
        title={column.help}
        onClick={header.column.getToggleSortingHandler()}
        className={clsx(
          "flex size-full items-center gap-1 px-2 -outline-offset-2 hover:text-ink",
          isNumeric(column) && "justify-end",
        )}
      >
        <span className="truncate">{column.label}</span>
        {column.unit === "money" && <span className="font-normal">{currency}</span>}
        {column.required && (
          <span aria-hidden className="text-accent">
            *
          </span>
        )}
        {sorted &&
          (sorted === "asc" ? (
            <ArrowUp className="size-3 shrink-0" />
          ) : (
            <ArrowDown className="size-3 shrink-0" />
          ))}
      </button>
      <span
        aria-hidden
        onMouseDown={header.getResizeHandler()}
        onTouchStart={header.getResizeHandler()}
        className="absolute inset-y-0 right-0 w-1.5 cursor-col-resize touch-none hover:bg-accent"
      />
    </>
  );
}

function filterField({ column: state }: TableHeader, column: Column): ReactNode {
  const labels = choiceLabels(column);
  const field = {
    "aria-label": `Filter ${column.label}`,
    value: String(state.getFilterValue() ?? ""),
    onChange: ({ target }: { target: { value: string } }) => state.setFilterValue(target.value || undefined),
    className: "control mx-1 h-6 w-full px-1 text-xs font-normal not-focus:placeholder:text-transparent",
  };
  if (!labels) {
    const example = isNumeric(column) ? ">10, 5..20" : column.type.startsWith("date") ? "<2027-03-31" : "";
    return <input {...field} placeholder={example} />;
  }
  return (
    <select {...field}>
      <option value="">Any</option>
      {labels.map((label) => (
        <option key={label}>{label}</option>
      ))}
    </select>
  );
}
