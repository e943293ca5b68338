import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { generatedFiles } from "@/lib/plant/tables/generated-files.ts";
import { parseCell, parseRow } from "@/lib/plant/tables/parse-row.ts";
import { SETTINGS } from "@/lib/plant/tables/settings.ts";
import { REFERENCES, TABLE_NAMES, TABLES } from "@/lib/plant/tables/tables.ts";

it("declares a table after those that it refers to, with a required column in its key", () => {
  for (const { table, target } of REFERENCES) {
    expect(TABLES[target].key).toEqual(["code"]);
    expect(TABLE_NAMES.indexOf(target)).toBeLessThan(TABLE_NAMES.indexOf(table));
  }
  for (const { key, columns } of Object.values(TABLES))
    expect(key.some((name) => columns[name].required)).toBe(true);
});

it("gives no name to two tables, or to two columns of one table", () => {
  for (const declared of [TABLES, SETTINGS, ...Object.values(TABLES).map(({ columns }) => columns)]) {
    const names = Object.entries(declared).flatMap(([key, { label, portuguese, aliases }]) => [
      ...new Set(
        [key, label, portuguese, ...aliases].map((name) =>
          name
            .normalize("NFD")
            .replace(/[^a-z]/gi, "")
            .toLowerCase(),
        ),
      ),
    ]);
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  }
});

it.each(Object.entries(generatedFiles()))("matches %s, or `npm run tables` is due", (file, contents) => {
  const words = (text: string) => text.replace(/-{3,}/g, "").split(/\s+/);
  expect(words(readFileSync(file, "utf8"))).toEqual(words(contents));
});

it("needs only a code for a product", () => {
  expect(parseRow("products", { code: "007" })).toMatchObject({
    issues: [],
    row: { code: "007", name: null, holdingCost: null, initialStock: null },
  });
});

it.each([
  ["Monday to Friday", "Mon-Fri"],
  ["segunda-feira a sexta-feira", "Mon-Fri"],
  ["sáb e dom", "Sat-Sun"],
  ["Fri - Mon", "Mon, Fri-Sun"],
  ["wed;mon", "Mon, Wed"],
  ["daily", "Mon-Sun"],
  ["", "Mon-Fri"],
  ["weekends", "Sat-Sun"],
  ["de 2ª a 6ª feira", "Mon-Fri"],
  ["sometimes", undefined],
  ["Mon-", undefined],
])("reads the weekdays %j as %j", (text, stored) => {
  expect(parseCell(TABLES.shifts.columns.days, text).value).toBe(stored);
});

it.each([
  ["routings", { product: "A", machine: "M" }, "minutesPerUnit"],
  ["routings", { product: "A", machine: "M", minutesPerUnit: 1, unitsPerHour: 60 }, "unitsPerHour"],
  ["breakdowns", { machine: "M", from: "2027-03-02T10:00", to: "2027-03-02T09:00" }, "to"],
  ["breakdowns", { machine: "M", from: "2027-03-02T10:00", to: "2027-03-02" }, undefined],
  ["limits", { limit: "lotSize", from: "2027-03-01", value: 5 }, "product"],
  ["limits", { limit: "crews", machine: "M", from: "2027-03-01", value: 5 }, "machine"],
  ["products", { code: "__proto__" }, "code"],
])("checks a row of %s across its cells: %j", (table, values, column) => {
  expect(parseRow(table, values).issues[0]?.column).toBe(column);
});
