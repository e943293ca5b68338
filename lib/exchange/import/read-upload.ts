// Reads one uploaded file into tables, as the planner's choices and remembered mappings direct.
import { own } from "../../engines/fields.ts";
import { InputError } from "../../engines/input-error.ts";
import type { TableName } from "../../plant/tables/tables.ts";
import { readSheets } from "../files/read-sheets.ts";
import type { Sheet } from "../files/sheet.ts";
import { AmbiguityError, type Question } from "../question.ts";
import { tableFor } from "../tables/choose-table.ts";
import { GUIDE_SHEET, isCalled, isKnownHeading } from "../tables/match-names.ts";
import { readTables } from "../tables/read-tables.ts";
import type { TableReading } from "../tables/reading.ts";
import { type ReadSetting, SETTINGS_SHEET, surveySettings } from "../tables/settings-sheet.ts";
import { Evidence } from "../values/conventions.ts";
import type { FileChoices, ImportFile } from "./choices.ts";
import { emptySheetPreview, type FilePreview, type SheetPreview } from "./preview.ts";
import type { Mappings } from "./remembered-columns.ts";

export interface Upload {
  preview: FilePreview;
  tables: { reading: TableReading; preview: SheetPreview }[];
  settings: { rows: ReadSetting[]; preview: SheetPreview }[];
}

interface UploadOptions {
  file: ImportFile;
  choices: FileChoices;
  remembered: Mappings;
  likelyTable?: TableName;
}

export async function readUpload(options: UploadOptions): Promise<Upload> {
  const { name, content } = options.file;
  try {
    const sheets = await readSheets(content, {
      encoding: options.choices.answers.encoding,
      isHeading: isKnownHeading,
    });
    return await readAll(
      sheets.filter((sheet) => sheet.name !== GUIDE_SHEET),
      options,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const cause = error instanceof AmbiguityError ? { questions: error.questions } : { fault: error.message };
    return { preview: { name, questions: [], sheets: [], ...cause }, tables: [], settings: [] };
  }
}

async function readAll(sheets: Sheet[], options: UploadOptions): Promise<Upload> {
  const { file, choices, remembered } = options;
  const all = sheets.map((sheet) => {
    const chosen = own(choices.sheets, sheet.name ?? "") ?? {};
    const table =
      chosen.table === undefined ? suggestTable(sheet, sheets.length === 1, options) : chosen.table;
    return { sheet, table, mapping: chosen.mapping, preview: emptySheetPreview(sheet.name ?? "", table) };
  });
  const evidence = new Evidence();
  const surveyed = all
    .filter(({ table }) => table === "settings")
    .map(({ sheet, preview }) => ({ preview, read: surveySettings(sheet, evidence) }));
  const sources = all.flatMap(({ table, mapping, ...rest }) =>
    table && table !== "settings" ? [{ ...rest, table, mapping: { ...remembered[table], ...mapping } }] : [],
  );
  const readings = await readTables(sources, choices.answers, evidence);

  const questions: Question[] = readings.flatMap((reading) => reading.questions);
  const settings = surveyed.map(({ preview, read }) => ({ preview, rows: read(choices.answers, questions) }));
  const tables = readings.map((reading, index) => {
    const { columns, faults, notes } = reading;
    return { reading, preview: Object.assign(sources[index].preview, { columns, faults, notes }) };
  });
  const firstOfTopic = questions.filter(
    ({ topic }, at) => questions.findIndex((other) => other.topic === topic) === at,
  );
  return {
    preview: { name: file.name, questions: firstOfTopic, sheets: all.map(({ preview }) => preview) },
    tables,
    settings,
  };
}

function suggestTable(
  sheet: Sheet,
  alone: boolean,
  { file, remembered, likelyTable }: UploadOptions,
): SheetPreview["table"] {
  const names = [sheet.name ?? "", alone ? file.name.replace(/\.\w+$/, "") : ""];
  if (isCalled(sheet.name ?? names[1], "settings", SETTINGS_SHEET)) return "settings";
  return tableFor(sheet, { names, mappings: remembered, likely: alone ? likelyTable : undefined });
}
