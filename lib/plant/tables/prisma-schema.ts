// Writes the Prisma models of the declared tables. `npm run tables` saves them; a test fails when they drift.
import { capitalise } from "../../engines/figures.ts";
import type { ColumnType } from "./column.ts";
import { REFERENCES, TABLE_NAMES, TABLES, type Reference, type TableName } from "./tables.ts";

// A `dateTime` stays ISO 8601 text, because a day, a time on the plant's clock and an instant differ in meaning.
const PRISMA_TYPES: Record<ColumnType, [type: string, attribute?: string]> = {
  text: ["String"],
  choice: ["String"],
  time: ["String"],
  dateTime: ["String"],
  date: ["DateTime", " @db.Date"],
  number: ["Float"],
  integer: ["Int"],
  boolean: ["Boolean"],
};

function modelName(table: TableName): string {
  return `${capitalise(table)}Row`;
}

function relationName({ table, column }: Reference): string {
  return `${table}By${capitalise(column)}`;
}

function blankMark(table: TableName, column: string): string {
  const declared = TABLES[table].columns[column];
  return declared.required || declared.default !== null ? "" : "?";
}

function model(table: TableName): string {
  const { columns, key, indexed = [] } = TABLES[table];
  const outgoing = REFERENCES.filter((reference) => reference.table === table);
  const lines = [
    "id BigInt @id @default(autoincrement())",
    "plantId String",
    "version Int",
    ...Object.entries(columns).map(([column, declared]) => {
      const [type, attribute = ""] = PRISMA_TYPES[declared.type];
      return `${column} ${type}${blankMark(table, column)}${attribute}`;
    }),
    "plant Plant @relation(fields: [plantId], references: [id], onDelete: Cascade)",
    ...outgoing.map((reference) => {
      const { column, target } = reference;
      const rule = `fields: [plantId, ${column}], references: [plantId, code], onDelete: NoAction, onUpdate: Cascade`;
      return `${column}Row ${modelName(target)}${blankMark(table, column)} @relation("${relationName(reference)}", ${rule})`;
    }),
    ...REFERENCES.filter(({ target }) => target === table).map(
      (reference) =>
        `${relationName(reference)} ${modelName(reference.table)}[] @relation("${relationName(reference)}")`,
    ),
    `@@unique([plantId, ${key.join(", ")}])`,
    ...outgoing
      .filter(({ column }) => column !== key[0])
      .map(({ column }) => `@@index([${column}, plantId])`),
    ...indexed.map((column) => `@@index([plantId, ${column}])`),
    `@@map("${table}")`,
  ];
  return `model ${modelName(table)} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

export function prismaSchema(): string {
  const header = "// Written by `npm run tables` from the declarations in lib/plant/tables/. Do not edit.\n";
  return [header, ...TABLE_NAMES.map(model)].join("\n");
}
