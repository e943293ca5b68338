import { posix } from "node:path";
import { InputError } from "../../engines/input-error.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { type NumberFormat, readNumberFormats } from "./number-formats.ts";
import { requireWithinLimit, type Sheet, type SheetRow } from "./sheet.ts";
import {
  type Attributes,
  decodeEntities,
  openWorkbookPackage,
  type WorkbookPackage,
} from "./workbook-package.ts";

interface Relation {
  id: string;
  type: string;
  part: string;
}

/** What the cells of every sheet refer to, and how many cells the sheets have had so far. */
interface Shared {
  strings: string[];
  formats: NumberFormat[];
  cells: number;
}

/**
 * The visible sheets of a workbook. Unlike the ready-made readers, this one keeps what tells a wrong cell
 * from an empty one (errors, formulas without results) and what formats say (007, 15%), and it streams.
 */
export async function readXlsx(bytes: Buffer): Promise<Sheet[]> {
  try {
    return await readWorkbook(await openWorkbookPackage(bytes));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message.slice(0, 100);
    throw InputError.at("", `the workbook is damaged (${cause}); open it in Excel and save it again`);
  }
}

async function readWorkbook(workbook: WorkbookPackage): Promise<Sheet[]> {
  const main =
    (await readRelations(workbook, "")).find(({ type }) => type === "officeDocument")?.part ??
    "xl/workbook.xml";
  if (!workbook.has(main) || !/workbook[^/]*\.xml$/i.test(main)) {
    throw InputError.at("", "this is not an .xlsx workbook; save it as .xlsx or as CSV");
  }
  const relations = await readRelations(workbook, main);
  const { listed, from1904 } = await readSheetList(workbook, main);
  const [strings, styles] = ["sharedStrings", "styles"].map((wanted) =>
    relations.find(({ type, part }) => type === wanted && workbook.has(part)),
  );
  const shared: Shared = {
    strings: strings ? await readSharedStrings(workbook, strings.part) : [],
    formats: styles ? await readNumberFormats(workbook, styles.part, from1904) : [],
    cells: 0,
  };

  const sheets: Sheet[] = [];
  for (const { name, relationId } of listed) {
    const relation = relations.find(({ id, type }) => id === relationId && type === "worksheet");
    if (relation) sheets.push({ name, rows: await readRows(workbook, relation.part, shared) });
  }
  return sheets;
}

async function readRelations(workbook: WorkbookPackage, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(owner);
  const list = posix.join(folder, "_rels", `${posix.basename(owner)}.rels`);
  const relations: Relation[] = [];
  if (!workbook.has(list)) return relations;
  await workbook.visit(list, {
    open(name, attributes) {
      if (name !== "Relationship") return;
      const { Id = "", Type = "", Target = "" } = attributes();
      relations.push({
        id: Id,
        type: posix.basename(Type),
        part: posix.resolve("/", folder, Target).slice(1),
      });
      requireWithinLimit(relations.length, "columns");
    },
  });
  return relations;
}

async function readSheetList(
  workbook: WorkbookPackage,
  part: string,
): Promise<{ listed: { name: string; relationId?: string }[]; from1904: boolean }> {
  const listed: { name: string; relationId?: string }[] = [];
  let from1904 = false;
  await workbook.visit(part, {
    open(name, attributes) {
      // Excel's extensions have a second element of this name, which says nothing of dates.
      if (name === "workbookPr") from1904 ||= isTrue(attributes().date1904);
      if (name !== "sheet" || (attributes().state ?? "visible") !== "visible") return;
      const relationId = Object.entries(attributes()).find(([key]) => key.endsWith(":id"))?.[1];
      listed.push({ name: decodeEntities(attributes().name ?? ""), relationId });
    },
  });
  return { listed, from1904 };
}

/** Gathers a string's runs or a cell's value, leaving out formulas and phonetic guides. */
class TextGatherer {
  private gathered: string | null = null;
  private inside = false;
  private phonetic = false;
  private inline = false;

  open(name: string): void {
    if (name === "rPh") this.phonetic = true;
    // Some writers give a cell both a value and an inline string. The string is what Excel shows.
    if (name === "is") [this.gathered, this.inline] = [null, true];
    this.inside = (name === "t" || (name === "v" && !this.inline)) && !this.phonetic;
    if (this.inside) this.gathered ??= "";
  }

  text(text: string): void {
    if (this.inside) this.gathered += text;
  }

  close(name: string): void {
    if (name === "rPh") this.phonetic = false;
    this.inside = false;
  }

  take(): string | null {
    const text = this.gathered;
    this.gathered = null;
    this.inline = false;
    if (!text?.includes("_x")) return text;
    return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}

async function readSharedStrings(workbook: WorkbookPackage, part: string): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = new TextGatherer();
  await workbook.visit(part, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === "si") requireWithinLimit(strings.push(gatherer.take() ?? ""), "cells");
    },
  });
  return strings;
}

async function readRows(workbook: WorkbookPackage, part: string, shared: Shared): Promise<SheetRow[]> {
  const rows: SheetRow[] = [];
  const gatherer = new TextGatherer();
  let row: SheetRow = { number: 0, cells: [] };
  let column = -1;
  let current: Attributes = {};
  let hasFormula = false;

  const keep = (cell: FileCell): void => {
    if (isBlank(cell)) return;
    requireWithinLimit(column + 1, "columns");
    requireWithinLimit((shared.cells += Math.max(1, column + 1 - row.cells.length)), "cells");
    if (row.cells.length === 0) requireWithinLimit(rows.push(row), "rows");
    while (row.cells.length < column) row.cells.push(null);
    row.cells[column] = cell;
  };
  // A cell merged down several rows, such as a product beside its steps, holds for each of them.
  let indexOfRow: Map<number, number> | undefined;
  const fillMerged = (range: string): void => {
    const [, top, bottom] = /^[A-Z]+(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
    indexOfRow ??= new Map(rows.map(({ number }, index) => [number, index]));
    const first = indexOfRow.get(Number(top)) ?? rows.length;
    column = columnIndex(range);
    const cell = rows[first]?.cells[column];
    for (let index = first + 1; !isBlank(cell) && rows[index]?.number <= Number(bottom); index++) {
      row = rows[index];
      keep(cell);
      (row.merged ??= []).push(column);
    }
  };
  await workbook.visit(part, {
    open(name, attributes) {
      gatherer.open(name);
      if (name === "c") {
        current = attributes();
        column = current.r ? columnIndex(current.r) : column + 1;
        hasFormula = false;
      } else if (name === "f") hasFormula = true;
      else if (name === "mergeCell") fillMerged(attributes().ref ?? "");
      else if (name === "row") {
        const { r: number = row.number + 1, hidden } = attributes();
        row = { number: Number(number), cells: [], ...(isTrue(hidden) && { hidden: true }) };
        column = -1;
      }
    },
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === "c") keep(cellOf(gatherer.take(), current, hasFormula, shared));
    },
  });
  return rows;
}

function cellOf(
  text: string | null,
  { t: type, s: style }: Attributes,
  hasFormula: boolean,
  shared: Shared,
): FileCell {
  if (!text) {
    if (!hasFormula || (type === "str" && text === "")) return null;
    return {
      format: "error",
      cause: "the formula has no saved result; open the workbook in Excel and save it",
    };
  }
  if (type === "s")
    return shared.strings[Number(text)] ?? { format: "error", cause: "the cell's text is missing" };
  if (type === "b") return isTrue(text);
  if (type === "e") return { format: "error", cause: `the cell holds the spreadsheet error ${text}` };
  const value = Number(text);
  if ((type !== undefined && type !== "n") || !Number.isFinite(value)) return text;
  return shared.formats[Number(style ?? 0)]?.(value) ?? value;
}

function isTrue(text: string | undefined): boolean {
  return text === "1" || text === "true";
}

function columnIndex(address: string): number {
  let index = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) index = index * 26 + address.charCodeAt(at) - 64;
  return Math.max(0, index - 1);
}
