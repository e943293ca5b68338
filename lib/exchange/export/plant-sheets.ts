// A plant's tables as sheets that an import reads back unchanged.
import type { PlantData } from "../../plant/plant-data.ts";
import { type Cell, type Column, isNumeric } from "../../plant/tables/column.ts";
import { type Cells, TABLE_GROUPS } from "../../plant/tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { OutputColumn, OutputSheet, OutputValue } from "../files/output-sheet.ts";
import { GUIDE_SHEET } from "../tables/match-names.ts";
import { PLANT_FIELDS, SETTINGS_SHEET } from "../tables/settings-sheet.ts";

const TABLES_BY_GROUP = TABLE_GROUPS.flatMap((group) =>
  TABLE_NAMES.filter((name) => TABLES[name].group === group),
);

export function tableSheet(table: TableName, rows: readonly Cells[]): OutputSheet {
  const columns = Object.entries(TABLES[table].columns);
  return {
    name: TABLES[table].label,
    columns: columns.map(([, column]) => outputColumn(column)),
    rows: rows.map((row) => columns.map(([name, column]) => outputValue(column, row[name]))),
  };
}

/** Without data, the empty workbook to start from. */
export function plantSheets(data?: PlantData): OutputSheet[] {
  const fields: Cells = data
    ? { name: data.name, description: data.description || null, ...data.settings }
    : {};
  const settings: OutputSheet = {
    name: SETTINGS_SHEET.label,
    columns: textColumns("Setting", "Value", "Meaning"),
    rows: Object.entries(PLANT_FIELDS).map(([name, column]) => [
      column.label,
      outputValue(column, fields[name] ?? null),
      meaning(column),
    ]),
  };
  return [
    guideSheet(),
    settings,
    ...TABLES_BY_GROUP.map((table) => tableSheet(table, data?.tables[table] ?? [])),
  ];
}

function guideSheet(): OutputSheet {
  const rows = TABLES_BY_GROUP.flatMap((table) => [
    [TABLES[table].label, null, TABLES[table].help],
    ...Object.values(TABLES[table].columns).map((column) => [null, column.label, meaning(column)]),
  ]);
  const start =
    "Fill in Routings and rates and Orders for a first shop schedule. Leave empty any sheet that you do not need.";
  return {
    name: GUIDE_SHEET,
    columns: textColumns("Sheet", "Column", "Meaning"),
    rows: [[null, null, start], ...rows],
  };
}

function textColumns(...headings: string[]): OutputColumn[] {
  return headings.map((heading) => ({ heading, kind: "text" }));
}

function outputColumn(column: Column): OutputColumn {
  const { type, label, unit } = column;
  return {
    heading: unit === "percent" ? `${label} (%)` : label,
    kind: isNumeric(column) ? "number" : type === "date" ? "date" : type === "dateTime" ? "datetime" : "text",
    choices: type === "boolean" ? ["yes", "no"] : column.choices?.map((choice) => choice.label),
    hint: meaning(column) ?? undefined,
  };
}

function outputValue({ choices }: Column, cell: Cell): OutputValue {
  return choices?.find(({ value }) => value === cell)?.label ?? cell;
}

function meaning(column: Column): string | null {
  const blank = outputValue(column, column.default);
  const sentences = [
    column.required && "Required.",
    column.references && `A code from ${TABLES[column.references as TableName].label}.`,
    column.help,
    blank !== null && `Blank: ${typeof blank === "boolean" ? (blank ? "yes" : "no") : blank}.`,
  ];
  return sentences.filter(Boolean).join(" ") || null;
}
