// A sheet on its way to being rows: what the steps of a reading share.
import { own } from "../../engines/fields.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet, SheetRow } from "../files/sheet.ts";
import type { SheetAnswers, SheetQuestion } from "../sheet-question.ts";
import type { FileCell } from "../values/cell.ts";
import { cellText } from "../values/read-cell.ts";
import { columnFor, holds, type Layout } from "./find-layout.ts";
import type { KnownCodes } from "./known-codes.ts";
import type { FileColumn, MatchedColumn } from "./match-columns.ts";
import { nameKey } from "./known-names.ts";
import { profileOf } from "./profile.ts";
import { describePlace, type ReadRow } from "./reading.ts";

/** A row with where it came from, and its figures that are read beside the table's columns. */
export interface SheetLine extends ReadRow {
  line: SheetRow;
  parts?: Record<string, number>;
}

export interface SheetSource {
  sheet: Sheet;
  table: TableName;
  answers: SheetAnswers;
  known: KnownCodes;
  /** The sheet's name, or a CSV file's. */
  name: string;
  /** Whether another sheet of the import holds the same table. */
  hasSiblings?: boolean;
}

type Asking = Omit<SheetQuestion, "place" | "otherwise"> &
  Partial<Pick<SheetQuestion, "otherwise">> & { row?: number; column?: FileColumn };

export class SheetContext {
  readonly notes: string[] = [];
  readonly questions: SheetQuestion[] = [];
  readonly table: TableName;
  readonly answers: SheetAnswers;
  readonly known: KnownCodes;
  /** The rows that were given their order or their product by the row above. */
  readonly continuations = new Set<SheetRow>();
  rows: SheetLine[] = [];

  constructor(
    readonly source: SheetSource,
    readonly layout: Layout,
  ) {
    ({ table: this.table, answers: this.answers, known: this.known } = source);
  }

  ask({ row, column, otherwise = "wait", ...question }: Asking): void {
    const place = describePlace(this.source.sheet.name, row ?? (this.layout.header.number || 1), column);
    this.questions.push({ ...question, place, otherwise });
  }

  get isWaiting(): boolean {
    return this.questions.some(({ otherwise }) => otherwise === "wait");
  }

  /** Whether the sheet has the column, or a person has said what it is throughout. */
  settles(name: string): boolean {
    return holds(this.layout.columns, name) || own(this.answers.set ?? {}, name) !== undefined;
  }

  column(name: string): MatchedColumn | undefined {
    return columnFor(this.layout, name);
  }

  /** The sheet's column that an answer names. */
  columnCalled(key: string): MatchedColumn | undefined {
    return this.layout.columns.find((column) =>
      [column.key, column.heading].map(nameKey).includes(nameKey(key)),
    );
  }

  textAt({ cells }: SheetRow, from: FileColumn | undefined): string {
    return from ? cellText(cells[from.index]) : "";
  }

  /** Gives the table a column that the file does not have, in place of any that it has. */
  addColumn(name: string, cellOf: (row: SheetRow) => FileCell): void {
    const { columns, body } = this.layout;
    const [index, replaced] = [columns.length, this.column(name)];
    for (const row of body) row.cells[index] = cellOf(row);
    if (replaced) Object.assign(replaced, { column: null, form: undefined, byHand: true });
    const profile = profileOf(body.slice(0, 100).map(({ cells }) => cellText(cells[index])));
    const held = Object.hasOwn(TABLES[this.table].columns, name)
      ? { column: name }
      : { column: null, form: name };
    columns.push({ index, heading: "", key: "", ...held, profile, score: 1, byHand: true, ofLines: false });
  }
}
