import clsx from "clsx";
import type { ReactNode } from "react";
import { formatNumber } from "@/app/components/ui/format.ts";
import { Table } from "@/app/components/ui/table.tsx";
import type { Outcome, PreviewRow, SheetPreview } from "@/lib/exchange/import/preview.ts";
import { type Column, isNumeric, text } from "@/lib/plant/tables/column.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { shownText } from "../data/cell-text.ts";

const SETTING_COLUMNS = { setting: text("Setting|Configuração"), value: text("Value|Valor") };

/** The rows with one outcome, cell by cell, as they were understood. */
export function PreviewRows({ sheet, outcome }: { sheet: SheetPreview; outcome: Outcome }): ReactNode {
  const rows = sheet.rows[outcome];
  const declared = sheet.table && sheet.table !== "settings" ? TABLES[sheet.table].columns : SETTING_COLUMNS;
  const columns = Object.entries(declared).filter(([name]) => rows.some((row) => matters(row, name)));
  const hidden = sheet.counts[outcome] - rows.length;
  return (
    <>
      <Table label={`Rows ${outcome}`} className="max-h-80 rounded-lg border">
        <thead>
          <tr>
            {outcome !== "removed" && <th className="number w-12">Row</th>}
            {outcome === "rejected" && <th>Why</th>}
            {columns.map(([name, column]) => (
              <th key={name} className={clsx(isNumeric(column) && "number")}>
                {column.label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {outcome !== "removed" && <td className="number text-faint">{row.number}</td>}
              {outcome === "rejected" && (
                <td className="min-w-72 text-bad">
                  {row.faults?.map(({ cell, message }, at) => (
                    <p key={at}>
                      {cell && <b className="font-semibold">{cell}: </b>}
                      {message}
                    </p>
                  ))}
                </td>
              )}
              {columns.map(([name, column]) => (
                <PreviewCell key={name} row={row} name={name} column={column} />
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      {hidden > 0 && <p className="pt-1 text-xs text-muted">and {formatNumber(hidden, 0)} more</p>}
    </>
  );
}

function matters({ values, before, faults }: PreviewRow, name: string): boolean {
  return (
    (values[name] ?? before?.[name] ?? null) !== null ||
    Boolean(faults?.some(({ column }) => column === name))
  );
}

function PreviewCell({ row, name, column }: { row: PreviewRow; name: string; column: Column }): ReactNode {
  const before = row.before?.[name];
  const faulty = row.faults?.find((fault) => fault.column === name);
  const shown = faulty?.text ?? shownText(row.values[name], column, "UTC");
  return (
    <td
      className={clsx(
        "max-w-96 truncate",
        isNumeric(column) && "number",
        faulty && "bg-bad-soft",
        before !== undefined && "bg-info-soft",
      )}
    >
      {before !== undefined && before !== null && (
        <del className="mr-2 text-muted">{shownText(before, column, "UTC")}</del>
      )}
      {before === undefined ? shown : <ins className="font-medium no-underline">{shown}</ins>}
    </td>
  );
}
