// What an import would do, as the planner is shown it. Browser-safe.
import type { Cells } from "../../plant/tables/table.ts";
import type { TableName } from "../../plant/tables/tables.ts";
import type { Answers, Question } from "../question.ts";
import type { SheetAnswers, SheetQuestion } from "../sheet-question.ts";
import type { CellFault, TableReading } from "../tables/reading.ts";
import type { ImportSummary } from "./summary.ts";

export const OUTCOMES = ["added", "changed", "rejected", "removed", "unchanged"] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** Of each outcome in each sheet. The counts are always whole. */
export const MOST_ROWS_SHOWN = 500;

export interface PreviewRow {
  /** In the file. A removed row has none. */
  number?: number;
  values: Cells;
  /** The cells of a changed row that differ, as they are now. */
  before?: Cells;
  /** `cell` is its address in the file, such as `C12`. */
  faults?: (CellFault & { cell?: string })[];
}

export interface SheetPreview extends Pick<TableReading, "columns" | "notes"> {
  /** Empty for a CSV file. */
  name: string;
  /** Null for a sheet that is left out. */
  table: TableName | "settings" | null;
  /** 0 where there is none. */
  headerRow?: number;
  /** Why none of its rows can be imported yet. */
  faults: string[];
  questions: SheetQuestion[];
  /** Those in force: the ones given, and the ones that the plant remembers. */
  answers: SheetAnswers;
  counts: Record<Outcome, number>;
  rows: Record<Outcome, PreviewRow[]>;
}

export interface FilePreview {
  name: string;
  /** Why the file cannot be read at all. */
  fault?: string;
  questions: Question[];
  answers: Answers;
  sheets: SheetPreview[];
}

export interface ImportPreview extends ImportSummary {
  files: FilePreview[];
  /** The codes that rows refer to and the plant lacks, which `addMissing` adds. */
  missing: { table: TableName; count: number; codes: string[] }[];
  counts: Record<Outcome, number>;
  /** The name that a new plant would have. */
  name: string;
  /** The settings that the files themselves give. */
  settings: Cells;
  /** Where the files change stock that plans take to be from an earlier day: that day. See `stockIsCurrent`. */
  stockDate?: string;
  stockIsCurrent: boolean;
  /** False while a file is unreadable, or a question must wait for its answer. */
  ready: boolean;
  /** Identifies the plant's state and these very changes. The import is refused if it would differ. */
  fingerprint: string;
}

export function byOutcome<Value>(make: (outcome: Outcome) => Value): Record<Outcome, Value> {
  return Object.fromEntries(OUTCOMES.map((outcome) => [outcome, make(outcome)])) as Record<Outcome, Value>;
}

export function emptySheetPreview(name: string, table: SheetPreview["table"]): SheetPreview {
  return {
    name,
    table,
    columns: [],
    faults: [],
    questions: [],
    answers: {},
    notes: [],
    counts: byOutcome(() => 0),
    rows: byOutcome(() => []),
  };
}

export function record(sheet: SheetPreview, outcome: Outcome, row: PreviewRow): void {
  if (sheet.counts[outcome]++ < MOST_ROWS_SHOWN && outcome !== "unchanged") sheet.rows[outcome].push(row);
}
