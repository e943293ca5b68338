import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { exportPlant } from "@/lib/exchange/export/export-plant.ts";
import { exportTable } from "@/lib/exchange/export/export-table.ts";
import { exampleWorkbook } from "@/lib/exchange/export/export-template.ts";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { EXAMPLE_PLANTS } from "@/lib/plant/examples/catalogue.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { plantData } from "@/lib/plant/plant-data.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { TABLE_NAMES } from "@/lib/plant/tables/tables.ts";
import { packagePath } from "@/lib/runtime/paths.ts";
import { outsider, planner as actor, viewer, withDatabase } from "../../support/database.ts";
import { importFiles } from "../import/imports.ts";

withDatabase();

/** Every table filled, with the values that a careless export would turn into something else. */
const AWKWARD = plantData({
  name: "=Works & <Sons>",
  description: "Two\nlines",
  settings: {
    timeZone: "America/Sao_Paulo",
    currency: "BRL",
    planningStart: "2027-03-01T00:00",
    warehouse: 1.234,
    dayStart: "06:00",
    setupAhead: false,
  },
  tables: {
    teams: [{ code: "T", productivityLoss: 0.5 }, { code: "U" }],
    families: [{ code: "F", team: "T", minSales: 1 }],
    products: [
      { code: "007", name: '=HYPERLINK("x")', holdingCost: 1.234, price: 0.1 + 0.2, madeToStock: false },
      { code: "+1", name: 'a,b;c\t"d"\ne', family: "F", initialStock: 1e-7 },
      { code: "Code", name: "-" },
      { code: "Total", initialStock: 5 },
      { code: "# 1" },
    ],
    calendars: [{ code: "1-2" }],
    machines: [{ code: "@M", calendar: "1-2", efficiency: 0.85 }],
    shifts: [{ start: "00:00", end: "24:00", from: "2027-03-04" }],
    closures: [{ from: "2027-03-04T00:00", to: "2027-03-05" }],
    routings: [{ product: "007", machine: "@M", minutesPerUnit: 1 / 3 }],
    changeovers: [{ from: "007", to: "+1", minutes: 5 }],
    overtimeTiers: [{ team: "T", hoursPerWorker: 10 }],
    transfers: [{ from: "T", to: "U" }],
    limits: [{ limit: "overtimeHours", machine: "@M", from: "2027-03-01", value: 2 }],
    orders: [
      { code: "1", product: "007", due: "2027-03-04", release: "2027-03-01T23:59", type: "work" },
      { code: "2", product: "+1", due: "2027-10-31T01:30+01:00", release: "2027-03-01", status: "cancelled" },
    ],
    demand: [{ product: "007", date: "2027-03-01", quantity: 0, covers: "week" }],
    sales: [{ product: "007", date: "2027-02-01", quantity: -2 }],
    exclusions: [{ from: "2027-02-01", to: "2027-02-03" }],
    overrides: [{ family: "F", from: "2027-04-01", to: "2027-04-30", quantity: 12 }],
    pins: [{ order: "1", machine: "@M", start: "2027-03-02T08:00" }],
    progress: [{ order: "1", at: "2027-03-02T09:00", status: "paused" }],
    production: [{ product: "+1", at: "2027-03-02", quantity: 3 }],
    stockCounts: [{ product: "+1", at: "2027-03-02", quantity: 3 }],
    breakdowns: [{ machine: "@M", from: "2027-03-03T10:00", to: "2027-03-03" }],
    headcounts: [{ team: "T", date: "2027-03-01", workers: 4 }],
  },
});

describe("a plant exported and imported", () => {
  const plants = [...EXAMPLE_PLANTS.map(({ id }) => examplePlant(id)), AWKWARD];

  it.each(plants)("is the same plant: $name", async (data) => {
    const { id } = await createPlant({ actor, ...data });
    const { name, content } = await exportPlant({ actor: viewer, plantId: id });
    const { plantId } = await importFiles(undefined, { [name]: content });
    const { ledger, ...loaded } = await loadPlantData({ actor, plantId, history: true });
    expect({ ...loaded, ledger: data.ledger }).toEqual({ ...data, revision: expect.any(Number) });
    const lines = (all) =>
      all.map(({ product, at, source, quantity }) => `${product} ${at} ${source} ${quantity}`);
    expect(lines(ledger.lines).sort()).toEqual(lines(data.ledger.lines).sort());
  });

  it.each(["point", "comma"] as const)(
    "has the same tables through CSV files with a decimal %s",
    async (decimal) => {
      const { id } = await createPlant({ actor, ...AWKWARD });
      const files = await Promise.all(
        TABLE_NAMES.map((table) => exportTable({ actor, plantId: id, table, format: "csv", decimal })),
      );
      const { plantId } = await importFiles(
        undefined,
        Object.fromEntries(files.map(({ name, content }) => [name, content])),
      );
      expect((await loadPlantData({ actor, plantId, history: true })).tables).toEqual(AWKWARD.tables);
      await expect(exportPlant({ actor: outsider, plantId })).rejects.toMatchObject({ code: "not-found" });
    },
  );
});

it("ships the example workbook in step with the example; `npm run workbook` writes it again", async () => {
  const shipped = readFileSync(packagePath("examples", "plants", "paint-works.xlsx"));
  const { content } = await exampleWorkbook(new Date("2027-01-04T12:00:00Z"));
  expect(await readSheets(shipped)).toEqual(await readSheets(content));
});
