// A workbook's Settings sheet: one setting a row, its name and then its value.
import { z } from "zod";
import { anyText, type Cell, type Column, column, named } from "../../plant/tables/column.ts";
import { SETTINGS } from "../../plant/tables/settings.ts";
import type { Columns } from "../../plant/tables/table.ts";
import type { Sheet } from "../files/sheet.ts";
import type { Answers, Question } from "../question.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { Evidence } from "../values/conventions.ts";
import { cellText, readCell } from "../values/read-cell.ts";
import { isCalled } from "./match-names.ts";
import { describePlace } from "./reading.ts";

export const SETTINGS_SHEET = named("Settings|Configurações|Plant|Parameters|Definições|Parâmetros|Fábrica");

/** The plant's name and description travel with its settings. */
export const PLANT_FIELDS: Columns = {
  name: column("text", anyText.max(120, "must be at most 120 characters"), "Plant name|Nome da fábrica|Nome"),
  description: column(
    "text",
    z.string().max(2000, "must be at most 2,000 characters"),
    "Description|Descrição",
  ),
  ...SETTINGS,
};

export interface ReadSetting {
  row: number;
  /** As the sheet has it. */
  label: string;
  field?: string;
  /** Null for a blank cell. */
  value?: Cell;
  fault?: string;
}

interface Entry {
  row: number;
  label: string;
  found?: [string, Column];
  cell: FileCell | undefined;
}

/** Adds the sheet's figures to the file's evidence at once; the returned function reads them when all is in. */
export function surveySettings(
  sheet: Sheet,
  file: Evidence,
): (answers: Answers, questions: Question[]) => ReadSetting[] {
  const evidence = new Evidence(file);
  const entries = sheet.rows.slice(0, 1000).map(({ number, cells }): Entry => {
    const first = cells.findIndex((cell) => !isBlank(cell));
    const label = cellText(cells[first]);
    const found = Object.entries(PLANT_FIELDS).find(([field, declared]) => isCalled(label, field, declared));
    if (found) evidence.note(cells[first + 1], found[1].type);
    return { row: number, label, found, cell: cells[first + 1] };
  });
  // Whatever precedes the first known setting is a title or a header.
  const listed = entries.slice(
    Math.max(
      0,
      entries.findIndex(({ found }) => found),
    ),
  );

  return (answers, questions) =>
    listed.map(({ row, label, found, cell }): ReadSetting => {
      if (!found) return { row, label, fault: "there is no such setting" };
      const [field, declared] = found;
      if (isBlank(cell)) return { row, label, field, value: null };
      const { value, fault, question } = readCell(cell, declared, evidence.conventions(answers));
      if (question) questions.push({ ...question, place: describePlace(sheet.name, row) });
      return { row, label, field, value, fault };
    });
}
