// A plant remembers what its planners answered, so that next week's export of the same report needs no answers.
import { createHash } from "node:crypto";
import { z } from "zod";
import { own } from "../../engines/fields.ts";
import { isTableName, TABLES, type TableName } from "../../plant/tables/tables.ts";
import { db, type Database } from "../../runtime/database.ts";
import type { Sheet } from "../files/sheet.ts";
import { answersSchema } from "../question.ts";
import { type SheetAnswers, sheetAnswersSchema } from "../sheet-question.ts";
import type { ColumnMapping } from "../tables/find-layout.ts";
import { nameKey } from "../tables/known-names.ts";
import { isPeriodText } from "../tables/profile.ts";
import { lacksYear } from "../values/dates.ts";
import { cellText } from "../values/read-cell.ts";

const sheetMemorySchema = z.object({
  /** As `steadyName` gives it. */
  name: z.string(),
  /** By `nameKey`, without those of a cross table's periods or products. */
  headings: z.array(z.string()),
  answers: sheetAnswersSchema,
  fileAnswers: answersSchema,
  stockIsCurrent: z.boolean().optional(),
});

export type SheetMemory = z.infer<typeof sheetMemorySchema>;

export interface Memory {
  /** By table and `nameKey` of a heading, whatever sheet has it. */
  mappings: Partial<Record<TableName, ColumnMapping>>;
  /** The latest first. */
  sheets: SheetMemory[];
}

export const NO_MEMORY: Memory = { mappings: {}, sheets: [] };

const MOST_SHEETS = 200;
const HEADER_DEPTH = 50;
/** The share of their headings that two sheets must have in common to be the same report. */
const ALIKE = 0.75;

export async function recallMemory(plantId: string): Promise<Memory> {
  const mappings: Memory["mappings"] = {};
  for (const { table, heading, column } of await db().rememberedColumn.findMany({ where: { plantId } })) {
    if (isTableName(table)) (mappings[table] ??= {})[heading] = column;
  }
  const stored = await db().rememberedSheet.findMany({ where: { plantId }, orderBy: { usedAt: "desc" } });
  return { mappings, sheets: stored.flatMap(({ memory }) => sheetMemorySchema.safeParse(memory).data ?? []) };
}

/** A name without what changes from one export to the next: "Orders 2027-03-08 (2)" is "orders". */
export function steadyName(name: string): string {
  const undated = name
    .replaceAll("_", " ")
    .replace(
      /\d{4,}(?:[-.T ]\d\d?\b)*|\d\d?[-.]\d\d?(?:[-.]\d+)?|\(\d+\)|\b(?:w|wk|kw|cw|week|semana)[ -]?\d\d?\b/gi,
      " ",
    );
  return nameKey(undated.replace(/\p{L}{3,}/gu, (word) => (lacksYear(word) ? "" : word)));
}

/** What was answered about the same report. Under another name, the answers that its name may decide are left out. */
export function recallSheet(
  { sheets }: Memory,
  sheet: Sheet,
  name: string,
): (SheetMemory & { isNamesake: boolean }) | undefined {
  if (sheets.length === 0) return undefined;
  const rows = sheet.rows.slice(0, HEADER_DEPTH).map(({ cells }) => headingKeys(cells.map(cellText)));
  const alike = sheets
    .map((memory) => ({ ...memory, isNamesake: memory.name === steadyName(name) }))
    .filter(({ headings, isNamesake }) =>
      rows.some((keys) => {
        const common = headings.filter((heading) => keys.includes(heading)).length;
        return (
          common >= ALIKE * headings.length && (isNamesake || (common > 1 && common >= ALIKE * keys.length))
        );
      }),
    );
  const namesake = alike.find(({ isNamesake }) => isNamesake);
  const other = alike.find(({ answers }) => answers.table);
  if (namesake || !other) return namesake;
  const { table, set = {} } = other.answers;
  const isSubject = (column: string): boolean =>
    Boolean(isTableName(table!) && own(TABLES[table].columns, column)?.references);
  const general = Object.fromEntries(Object.entries(set).filter(([column]) => !isSubject(column)));
  return { ...other, answers: { ...other.answers, set: general } };
}

function headingKeys(headings: string[]): string[] {
  return headings
    .filter((heading) => !isPeriodText(heading))
    .map(nameKey)
    .filter(Boolean);
}

/** A date given for the whole sheet, like a forecast's year, is true of this file only. */
export function sheetMemory(
  name: string,
  headings: string[],
  answers: SheetAnswers,
  fileAnswers: SheetMemory["fileAnswers"],
): SheetMemory {
  const { table, set = {} } = answers;
  const isDated = ([column, value]: [string, string]): boolean =>
    value !== "" &&
    Boolean(table && isTableName(table) && own(TABLES[table].columns, column)?.type.startsWith("date"));
  const lasting = Object.fromEntries(Object.entries(set).filter((entry) => !isDated(entry)));
  return {
    name: steadyName(name),
    headings: headingKeys(headings),
    answers: { ...answers, set: lasting },
    fileAnswers: { ...fileAnswers, year: undefined },
  };
}

export async function remember(database: Database, plantId: string, sheets: SheetMemory[]): Promise<void> {
  for (const memory of sheets) {
    const key = createHash("sha256")
      .update(JSON.stringify([memory.name, memory.headings.toSorted()]))
      .digest("base64url");
    const data = { memory, usedAt: new Date() };
    await database.rememberedSheet.upsert({
      where: { plantId_key: { plantId, key } },
      create: { plantId, key, ...data },
      update: data,
    });
    await rememberMapping(database, plantId, memory);
  }
  const stale = await database.rememberedSheet.findMany({
    where: { plantId },
    orderBy: { usedAt: "desc" },
    skip: MOST_SHEETS,
    select: { key: true },
  });
  if (stale.length > 0)
    await database.rememberedSheet.deleteMany({
      where: { plantId, key: { in: stale.map(({ key }) => key) } },
    });
}

/** A heading that was mapped by hand means the same in the table's other reports. */
async function rememberMapping(
  database: Database,
  plantId: string,
  { headings, answers }: SheetMemory,
): Promise<void> {
  const { table, mapping = {} } = answers;
  if (!table) return;
  const columns = new Map(Object.entries(mapping).map(([heading, column]) => [nameKey(heading), column]));
  await database.rememberedColumn.deleteMany({ where: { plantId, table, heading: { in: headings } } });
  await database.rememberedColumn.createMany({
    data: [...columns]
      .filter(([heading]) => headings.includes(heading))
      .map(([heading, column]) => ({ plantId, table, heading, column })),
  });
}
