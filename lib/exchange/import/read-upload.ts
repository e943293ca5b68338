// Reads the files of one import into tables, as the planner's answers, the plant's memory and each other direct.
import { own } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import { InputError } from "../../engines/input-error.ts";
import type { TableName } from "../../plant/tables/tables.ts";
import { readSheets } from "../files/read-sheets.ts";
import { requireWithinLimit, type Sheet } from "../files/sheet.ts";
import { AmbiguityError, type Answers, type Question } from "../question.ts";
import { type SheetAnswers, type SheetQuestion, singleAnswers, withAnswers } from "../sheet-question.ts";
import { chooseTable } from "../tables/choose-table.ts";
import type { CodeList, KnownCodes } from "../tables/known-codes.ts";
import { nameKey } from "../tables/known-names.ts";
import { GUIDE_SHEET, isCalled, isKnownHeading } from "../tables/match-names.ts";
import { readTables } from "../tables/read-tables.ts";
import type { TableReading } from "../tables/reading.ts";
import { type ReadSetting, SETTINGS_SHEET, surveySettings } from "../tables/settings-sheet.ts";
import { type Placement, placeSheets } from "../tables/shared-codes.ts";
import { Evidence } from "../values/conventions.ts";
import { cellText } from "../values/read-cell.ts";
import type { FileChoices, ImportChoices, ImportFile } from "./choices.ts";
import { emptySheetPreview, type FilePreview, type SheetPreview } from "./preview.ts";
import { type Memory, recallSheet, type SheetMemory, sheetMemory } from "./remembered-answers.ts";

export interface Upload {
  preview: FilePreview;
  tables: { reading: TableReading; preview: SheetPreview }[];
  settings: { rows: ReadSetting[]; preview: SheetPreview }[];
  /** What to remember, once it is imported. */
  memories: SheetMemory[];
}

interface UploadOptions {
  files: ImportFile[];
  choices: ImportChoices;
  memory: Memory;
  plantCodes: CodeList[];
}

interface OpenFile {
  name: string;
  choices: FileChoices;
  sheets: Sheet[];
  encoding?: string;
  failure?: InputError;
}

interface PlacedSheet extends Placement {
  file: OpenFile;
  /** Its own, or its file's where that says more. */
  name: string;
  isSettings: boolean;
  recalled?: SheetMemory;
  question?: SheetQuestion;
}

type Placed = PlacedSheet & { known: KnownCodes };

const UNNAMED_SHEET = /^(?:sheet|folha|hoja|planilha|plan|tabelle|feuil|data|export) ?\d*$/i;

export async function readUploads({ files, choices, memory, plantCodes }: UploadOptions): Promise<Upload[]> {
  const opened: OpenFile[] = [];
  for (const [index, file] of files.entries()) {
    opened.push(await openFile(file, choices.files[index] ?? { answers: {}, sheets: {} }, memory));
    requireWithinLimit(
      sum(opened.flatMap(({ sheets }) => sheets.map(({ rows }) => rows.length - 1))),
      "rows",
    );
  }
  const placed = placeSheets(
    opened.flatMap((file) => file.sheets.map((sheet) => placerOf(sheet, file, memory, choices.table))),
    plantCodes,
  );
  const uploads: Upload[] = [];
  for (const file of opened) {
    uploads.push(file.failure ? failedUpload(file.name, file.failure) : await readFile(file, placed));
    requireWithinLimit(
      sum(uploads.flatMap(({ tables }) => tables.map(({ reading }) => reading.rows.length))),
      "rows",
    );
  }
  return uploads;
}

async function openFile(
  { name, content }: ImportFile,
  choices: FileChoices,
  memory: Memory,
): Promise<OpenFile> {
  const open = async (encoding?: string): Promise<OpenFile> => {
    try {
      const sheets = await readSheets(content, { encoding, isHeading: isKnownHeading });
      return { name, choices, encoding, sheets: sheets.filter((sheet) => sheet.name !== GUIDE_SHEET) };
    } catch (error) {
      if (error instanceof InputError) return { name, choices, sheets: [], failure: error };
      throw error;
    }
  };
  const file = await open(choices.answers.encoding);
  if (!(file.failure instanceof AmbiguityError) || choices.recall === false) return file;
  // An encoding is remembered with the headings, which only the right one uncovers.
  for (const encoding of new Set(memory.sheets.flatMap(({ fileAnswers }) => fileAnswers.encoding ?? []))) {
    const other = await open(encoding);
    const recalled = other.sheets.map((sheet) => recallSheet(memory, sheet, nameOf(sheet, other)));
    if (recalled.some((sheet) => sheet?.fileAnswers.encoding === encoding)) return other;
  }
  return file;
}

function failedUpload(name: string, error: InputError): Upload {
  const cause = error instanceof AmbiguityError ? { questions: error.questions } : { fault: error.message };
  return {
    preview: { name, questions: [], answers: {}, sheets: [], ...cause },
    tables: [],
    settings: [],
    memories: [],
  };
}

function nameOf({ name }: Sheet, file: OpenFile): string {
  const isTelling = name !== null && (file.sheets.length > 1 || !UNNAMED_SHEET.test(name));
  return isTelling ? name : file.name.replace(/\.\w+$/, "");
}

function placerOf(
  sheet: Sheet,
  file: OpenFile,
  memory: Memory,
  lookedAt: TableName | undefined,
): (known: KnownCodes) => PlacedSheet {
  const [name, alone] = [nameOf(sheet, file), file.sheets.length === 1];
  const { recall = true, ...given } = own(file.choices.sheets, sheet.name ?? "") ?? {};
  const recalled = recall ? recallSheet(memory, sheet, name) : undefined;
  const before = recalled?.answers.table;
  const texts = sheet.rows.slice(0, 50).flatMap(({ cells }) => cells.map(cellText));
  const answersFor = (table: TableName): SheetAnswers => {
    const mappings = (recall && memory.mappings[table]) || {};
    const mapped =
      Object.keys(mappings).length > 0 ? texts.filter((text) => Object.hasOwn(mappings, nameKey(text))) : [];
    const mapping = Object.fromEntries(mapped.map((text) => [text, mappings[nameKey(text)]]));
    const answers = [{ mapping }, before === table ? recalled!.answers : {}, given].reduce<SheetAnswers>(
      withAnswers,
      {},
    );
    // A heading that was remembered in another spelling is still one answer.
    const latest = new Map(Object.entries(answers.mapping!).map((entry) => [nameKey(entry[0]), entry]));
    return { ...answers, table: given.table, mapping: Object.fromEntries(latest.values()) };
  };
  const isSettings = isCalled(name, "settings", SETTINGS_SHEET) ? "settings" : undefined;
  const settled = given.table !== undefined ? given.table : recalled?.isNamesake ? before : isSettings;
  const names = [name, ...(alone ? [file.name.replace(/\.\w+$/, "")] : [])];
  const likely = (alone ? lookedAt : undefined) ?? (before && before !== "settings" ? before : undefined);
  return (known) => {
    const { table, question } =
      settled === undefined
        ? chooseTable(sheet, { names, answersFor, known, likely })
        : { table: settled, question: undefined };
    const held = table === "settings" ? null : table;
    const answers = held ? answersFor(held) : { table: settled === "settings" ? given.table : settled };
    return { sheet, file, name, table: held, isSettings: table === "settings", answers, recalled, question };
  };
}

async function readFile(file: OpenFile, all: Placed[]): Promise<Upload> {
  const sheets = all
    .filter((placed) => placed.file === file)
    .map((placed) => {
      const preview = emptySheetPreview(
        placed.sheet.name ?? "",
        placed.isSettings ? "settings" : placed.table,
      );
      const questions = placed.question ? [placed.question] : [];
      return { ...placed, preview: { ...preview, answers: placed.answers, questions } };
    });
  const habits: Answers = Object.assign(
    {},
    ...sheets.map(({ recalled }) => (file.choices.recall === false ? {} : recalled?.fileAnswers)),
    { encoding: file.encoding },
  );
  // What the file itself shows outranks how it was read before.
  const evidence = Object.assign(new Evidence(), { habits });
  const answers = { totals: habits.totals, ...file.choices.answers };
  const surveyed = sheets
    .filter(({ isSettings }) => isSettings)
    .map(({ sheet, preview }) => ({ preview, read: surveySettings(sheet, evidence) }));
  const sources = sheets.flatMap(({ table, ...rest }) =>
    table ? [{ ...rest, table, hasSiblings: all.filter((other) => other.table === table).length > 1 }] : [],
  );
  const readings = await readTables(sources, answers, evidence).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (readings instanceof InputError) return failedUpload(file.name, readings);

  const questions: Question[] = readings.flatMap((reading) => reading.questions);
  const settings = surveyed.map(({ preview, read }) => ({ preview, rows: read(answers, questions) }));
  const tables = readings.map((reading, index) => {
    const { columns, notes, sheetQuestions, headerRow } = reading;
    return {
      reading,
      preview: Object.assign(sources[index].preview, {
        columns,
        notes,
        headerRow,
        questions: sheetQuestions,
      }),
    };
  });
  const inForce: Answers = Object.fromEntries(
    Object.entries({ ...habits, ...file.choices.answers }).filter(([, value]) => value),
  );
  const memories = sheets.flatMap(({ sheet, name, table, preview, recalled }) => {
    const isAnswered =
      singleAnswers(preview.answers).length > 0 || (table && Object.keys(inForce).length > 0);
    const hasStock = preview.columns.some(({ column }) => column === "initialStock");
    if (!isAnswered && !hasStock && !recalled && !own(file.choices.sheets, sheet.name ?? "")) return [];
    const headings = table
      ? preview.columns.filter(({ across }) => !across).map(({ heading }) => heading)
      : sheet.rows[0].cells.map(cellText);
    const held = preview.table ?? preview.answers.table;
    const memory = sheetMemory(name, headings, { ...preview.answers, table: held }, inForce);
    return [hasStock ? { ...memory, stockIsCurrent: recalled?.stockIsCurrent ?? false } : memory];
  });
  return {
    preview: {
      name: file.name,
      questions: questions.filter(
        ({ topic }, at) => questions.findIndex((other) => other.topic === topic) === at,
      ),
      answers: inForce,
      sheets: sheets.map(({ preview }) => preview),
    },
    tables,
    settings,
    memories,
  };
}
