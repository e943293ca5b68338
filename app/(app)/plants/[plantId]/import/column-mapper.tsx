"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { Field, Select } from "@/app/components/ui/field.tsx";
import type { SheetPreview } from "@/lib/exchange/import/preview.ts";
import type { ColumnMapping } from "@/lib/exchange/tables/find-layout.ts";
import { unitFactor } from "@/lib/exchange/values/units.ts";
import { COLUMN_FORMS } from "@/lib/exchange/vocabulary/column-forms.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";

interface ColumnMapperProps {
  table: TableName;
  columns: SheetPreview["columns"];
  mapping: ColumnMapping;
  onChange(mapping: ColumnMapping): void;
}

/** Each heading of the file, with a taste of its cells, and the column that it is read as. */
export function ColumnMapper({ table, columns, mapping, onChange }: ColumnMapperProps): ReactNode {
  const declared = TABLES[table].columns;
  const forms = COLUMN_FORMS[table] ?? {};
  const crossed = columns.filter(({ across }) => across);

  const isConverted = (column: string | null, unit = ""): boolean =>
    column !== null && unit !== "" && unitFactor(unit, declared[column].unit) !== 1;

  function choose(key: string, column: string | null): void {
    // One column comes from one heading, so its earlier heading lets go of it.
    const held = (name: string | null): string | null => (name && forms[name]?.column) ?? name;
    const rivals = columns.filter(
      (other) => column && held(other.form ?? other.column) === held(column) && !other.across,
    );
    onChange({
      ...mapping,
      ...Object.fromEntries(rivals.map((rival) => [rival.key, null])),
      [key]: column,
    });
  }

  return (
    <div className="flex flex-col gap-3">
      <div className="grid grid-cols-[repeat(auto-fill,minmax(11rem,1fr))] gap-3">
        {columns
          .filter(({ across }) => !across)
          .map(({ index, key, heading, column, form, unit, samples }) => (
            <Field
              key={index}
              label={<span className="block truncate text-ink">{heading || `${key}, no heading`}</span>}
              hint={
                <span className="block truncate">
                  {isConverted(column, unit) && `Converted from ${unit}: `}
                  {samples.join(" · ") || "Empty"}
                </span>
              }
            >
              <Select
                value={Object.hasOwn(mapping, key) ? (mapping[key] ?? "") : (form ?? column ?? "")}
                onChange={({ target }) => choose(key, target.value || null)}
                className={clsx(!column && !form && "border-dashed text-faint")}
              >
                <option value="">Leave out</option>
                {Object.entries(declared).map(([name, { label, required }]) => (
                  <option key={name} value={name}>
                    {required ? `${label} (required)` : label}
                  </option>
                ))}
                {Object.entries(forms).map(([name, { label }]) => (
                  <option key={name} value={name}>
                    {label}
                  </option>
                ))}
              </Select>
            </Field>
          ))}
      </div>
      {crossed.length > 0 && (
        <p className="text-muted">
          The {crossed.length} columns from “{crossed[0].heading}” to “{crossed.at(-1)!.heading}” are read as
          a cross table: each heading is the {declared[crossed[0].across!].label}, and each cell the{" "}
          {declared[crossed[0].column!].label}.
        </p>
      )}
    </div>
  );
}
