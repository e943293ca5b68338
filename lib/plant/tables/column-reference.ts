// Writes the manual's page of tables, columns and settings.
import type { Column } from "./column.ts";
import { SETTINGS } from "./settings.ts";
import { TABLE_GROUPS, type Columns } from "./table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "./tables.ts";

const INTRODUCTION = `# Tables and settings

<!-- Written by \`npm run tables\` from the declarations in lib/plant/tables/. Do not edit. -->

A file may head a column with any of its three names, or with what ERP systems commonly call it; the API uses the first. [Plant data](data.md) says how the rows become plans.

A date is \`2027-03-01\` and a time of day \`08:00\`. A date or time is a date, \`2027-03-01T08:00\` on the plant's clock, or that with an offset. Percentages run from 0 to 100.
`;

const TYPE_WORDS = {
  integer: "whole number",
  boolean: "yes or no",
  time: "time of day",
  dateTime: "date or time",
};

function holds({ type, unit, references, choices }: Column): string {
  if (references) return `${TABLES[references as TableName].noun} code`;
  if (choices) return choices.map(({ value }) => `\`${value}\``).join(", ");
  return unit ?? TYPE_WORDS[type as keyof typeof TYPE_WORDS] ?? type;
}

function columnTable(columns: Columns): string {
  const rows = Object.entries(columns).map(([name, column]) => {
    const notes = [
      column.required && "Required.",
      column.default !== null && `Default: ${column.default}.`,
      column.help,
    ];
    return [`\`${name}\``, column.label, column.portuguese, holds(column), notes.filter(Boolean).join(" ")];
  });
  const head = ["Name", "English", "Portuguese", "Holds", "Notes"];
  return [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

export function columnReference(): string {
  const sections = TABLE_GROUPS.flatMap((group) => [
    `## ${group}\n`,
    ...TABLE_NAMES.filter((name) => TABLES[name].group === group).flatMap((name) => {
      const { label, help, key, columns } = TABLES[name];
      return [
        `### ${label} (\`${name}\`)\n`,
        `${help} Key: ${key.map((column) => `\`${column}\``).join(", ")}.\n`,
        columnTable(columns),
      ];
    }),
  ]);
  return [INTRODUCTION, ...sections, "## Settings\n", columnTable(SETTINGS)].join("\n");
}
