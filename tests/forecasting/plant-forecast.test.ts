import { describe, expect, it } from "vitest";
import { listAudit } from "@/lib/access/list-audit.ts";
import { acceptForecast } from "@/lib/forecasting/accept-forecast.ts";
import { leaveOutHistory, overrideForecast } from "@/lib/forecasting/adjust-forecast.ts";
import { getForecastDetail } from "@/lib/forecasting/get-forecast-detail.ts";
import { getForecast } from "@/lib/forecasting/get-forecast.ts";
import { listForecasts } from "@/lib/forecasting/list-forecasts.ts";
import { requestForecast } from "@/lib/forecasting/request-forecast.ts";
import { setSafetyStocks } from "@/lib/forecasting/safety-stocks.ts";
import { serveForecast } from "@/lib/forecasting/serve-forecast.ts";
import { dateOfDay, dayOfDate, monthStart } from "@/lib/plant/calendar/days.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import type { PlantDraft } from "@/lib/plant/plant-data.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { daysOfForecast } from "@/lib/plant/position/demand.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import type { RowChange } from "@/lib/plant/rows/row-change.ts";
import { fireSchedule } from "@/lib/runs/schedules/fire-schedule.ts";
import { saveSchedule } from "@/lib/runs/schedules/save-schedule.ts";
import { db } from "@/lib/runtime/database.ts";
import { planner as actor, withDatabase } from "../support/database.ts";

withDatabase();

const JANUARY = dayOfDate("2027-01-01");
/** The last of them is December 2026. */
const monthly = (product: string, quantities: number[]) =>
  quantities.map((quantity, at) => ({
    product,
    date: dateOfDay(monthStart(JANUARY, at - quantities.length)),
    quantity,
  }));
const steady = (quantity: number) => Array<number>(24).fill(quantity);
const FEBRUARY = { from: "2027-02-01", to: "2027-02-28" };

/** On 4 January 2027, A has long sold 100 a month and B 300. */
async function plantWith(tables: PlantDraft["tables"] = {}) {
  const { id: plantId } = await createPlant({
    actor,
    name: "Works",
    settings: { planningStart: "2027-01-04" },
    tables: {
      families: [{ code: "F" }],
      products: [{ code: "A", family: "F" }, { code: "B", family: "F" }, { code: "UNSOLD" }],
      sales: [...monthly("A", steady(100)), ...monthly("B", steady(300))],
      ...tables,
    },
  });
  const plant = { actor, plantId };
  const detail = (code: string, subject: "product" | "family" = "product") =>
    getForecastDetail({ ...plant, subject, code });
  const demand = async () => (await loadPlantData({ ...plant, only: ["demand"] })).tables.demand;
  return {
    plant,
    detail,
    demand,
    async forecast(request: object = { periods: 3 }) {
      await requestForecast({ ...plant, request });
      await serveForecast(plantId);
    },
    ahead: async (...which: Parameters<typeof detail>) =>
      (await detail(...which)).forecast.map(({ quantity }) => quantity),
    change: (...changes: RowChange[]) => changeRows({ ...plant, changes }),
    accept: (request = {}) => acceptForecast({ ...plant, request }),
    rowsOf: async (code: string) =>
      (await demand())
        .flatMap(({ product, date, quantity }) => (product === code ? `${date.slice(5)} ${quantity}` : []))
        .sort(),
  };
}

describe("accepting", () => {
  it("is one audited change, which replaces Takt's rows and keeps typed ones until asked", async () => {
    const { plant, forecast, accept, change, rowsOf } = await plantWith({
      demand: [
        { product: "A", date: "2027-02-01", quantity: 7, covers: "month" },
        { product: "UNSOLD", date: "2027-02-01", quantity: 8, covers: "month" },
      ],
    });
    await forecast();
    const entries = async () => (await listAudit(plant)).items;
    const before = (await entries()).length;
    expect(await accept({ preview: true })).toEqual({ added: 5, changed: 0, deleted: 0, typed: 1 });
    await accept();
    expect((await entries()).slice(0, -before)).toMatchObject([
      { summary: "Accepted the sales forecast, keeping 1 typed row: 5 rows added, 0 changed and 0 deleted" },
    ]);
    expect(await rowsOf("A")).toEqual(["01-01 100", "02-01 7", "03-01 100"]);

    await change({
      action: "put",
      table: "demand",
      values: { product: "A", date: "2027-03-01", quantity: 9 },
    });
    const request = { subject: "product", code: "A", from: "2027-01-01", to: "2027-03-31", quantity: 600 };
    expect((await getForecast(plant)).accepted?.current).toBe(true);
    await overrideForecast({ ...plant, request });
    expect((await getForecast(plant)).accepted?.current).toBe(false);
    await accept();
    expect(await rowsOf("A")).toEqual(["01-01 200", "02-01 7", "03-01 9"]);
    await accept({ replaceTyped: true });
    expect(await rowsOf("A")).toEqual(["01-01 200", "02-01 200", "03-01 200"]);
    expect(await rowsOf("UNSOLD")).toEqual(["02-01 8"]);
    expect(await accept()).toEqual({ added: 0, changed: 0, deleted: 0, typed: 0 });
  });

  it("fills the days around a typed month with weeks, and leaves that month its meaning", async () => {
    const sales = Array.from({ length: 30 }, (_, ago) => ({
      product: "A",
      date: dateOfDay(JANUARY - 4 - 7 * ago),
      quantity: 70,
    }));
    const { forecast, accept, demand, rowsOf } = await plantWith({
      sales,
      demand: [
        { product: "A", date: "2027-03-01", quantity: 500 },
        { product: "UNSOLD", date: "2027-02-01", quantity: 5 },
      ],
    });
    const meant = daysOfForecast(await demand());
    await forecast({ periods: 14 });
    await accept();
    expect((await rowsOf("A")).slice(7)).toEqual([
      "02-22 70",
      "03-01 500",
      "04-01 10",
      "04-02 10",
      "04-03 10",
      "04-04 10",
      "04-05 70",
    ]);
    expect(daysOfForecast(await demand()).slice(0, 2)).toEqual(meant);
    expect(await accept({ preview: true })).toEqual({ added: 0, changed: 0, deleted: 0, typed: 1 });
  });

  it("refuses a forecast that is not the one reviewed", async () => {
    const { forecast, accept } = await plantWith();
    await expect(accept()).rejects.toMatchObject({ code: "not-found" });
    await forecast();
    await forecast();
    await expect(accept({ number: 1 })).rejects.toMatchObject({ code: "conflict" });
  });
});

it("keeps overrides through a new name, a new month and the next forecast", async () => {
  const { plant, forecast, ahead, change } = await plantWith();
  await forecast();
  await overrideForecast({ ...plant, request: { subject: "family", code: "F", ...FEBRUARY, quantity: 600 } });
  await change({ action: "change", table: "products", key: { code: "A" }, values: { code: "A2" } });
  expect([await ahead("A2"), await ahead("F", "family")]).toEqual([
    [100, 150, 100],
    [400, 600, 400],
  ]);
  expect((await getForecast(plant)).made?.stale).toBe(false);

  await updatePlant({ ...plant, settings: { planningStart: "2027-02-02" } });
  expect((await getForecast(plant)).made?.stale).toBe(true);
  // January's sales have not been imported, which is not the same as none.
  await forecast({});
  expect(await ahead("A2")).toEqual([150, 100, 100]);
  await overrideForecast({
    ...plant,
    request: { subject: "family", code: "F", ...FEBRUARY, quantity: null },
  });
  expect(await ahead("A2")).toEqual([100, 100, 100]);
});

it("leaves a period out of the history, and takes it back", async () => {
  const { plant, forecast, ahead, detail } = await plantWith({
    sales: monthly("A", steady(100).with(23, 180)),
  });
  await forecast();
  const [raised] = await ahead("A");
  expect(raised).toBeGreaterThan(100);
  const leave = async (leftOut: boolean) => {
    await leaveOutHistory({
      ...plant,
      request: { subject: "product", code: "A", from: "2026-12-01", to: "2026-12-31", leftOut },
    });
    await serveForecast(plant.plantId);
    return [(await ahead("A"))[0], (await detail("A")).history.at(-1)];
  };
  expect(await leave(true)).toMatchObject([100, { quantity: 180, leftOut: true }]);
  expect(await leave(false)).toMatchObject([raised, { leftOut: false }]);
});

it("counts deliveries where the sales history ends, and no sale twice", async () => {
  const delivery = (product: string, doneAt: string, quantity: number) =>
    ({ code: `${product} ${doneAt}`, product, quantity, due: doneAt, doneAt, status: "done" }) as const;
  const { plant, forecast, detail } = await plantWith({
    orders: [
      delivery("A", "2026-12-10", 100),
      delivery("A", "2027-01-12", 40),
      delivery("A", "2027-01-26", 70),
      delivery("UNSOLD", "2027-01-15", 5),
    ],
  });
  await updatePlant({ ...plant, settings: { planningStart: "2027-02-02" } });
  await forecast();
  const lastTwo = async (code: string) =>
    (await detail(code)).history.slice(-2).map(({ quantity }) => quantity);
  // Nobody records B's deliveries, so its January is unknown. Deliveries were recorded for too little of December.
  expect(await Promise.all(["A", "B", "UNSOLD"].map(lastTwo))).toEqual([
    [100, 110],
    [300, null],
    [null, 5],
  ]);
});

it("sorts by the cost of errors, and suggests a safety stock from them", async () => {
  // Each misses the last quarter's step in 3 months of 12: by 30 and by 60 units.
  const stepped = (step: number) => steady(100).fill(100 + step, 21);
  const { plant, forecast, detail } = await plantWith({
    products: [
      { code: "CHEAP", unitCost: 1 },
      { code: "DEAR", unitCost: 10, leadDays: 30 },
    ],
    sales: [...monthly("CHEAP", stepped(60)), ...monthly("DEAR", stepped(30))],
  });
  await forecast();
  expect((await listForecasts(plant)).items).toMatchObject([
    { code: "DEAR", errorCost: expect.closeTo(900, 0), error: expect.closeTo(6.98, 1) },
    { code: "CHEAP", errorCost: expect.closeTo(180, 0) },
  ]);
  expect((await listForecasts({ ...plant, search: "chea" })).total).toBe(1);
  // 1.645 × 15 × √(30 / 30.44) is 24.5, and 2.326 in place of 1.645 gives 34.6.
  expect((await detail("DEAR")).safetyStock).toMatchObject({ current: null, suggested: 25 });
  await setSafetyStocks({ ...plant, request: { serviceLevel: 99, products: ["DEAR"] } });
  expect((await loadPlantData(plant)).tables.products).toMatchObject([
    { safetyStock: null },
    { safetyStock: 35 },
  ]);
});

it("says why it failed, and keeps the forecast before", async () => {
  const { plant, forecast, ahead } = await plantWith();
  await forecast();
  await forecast({ period: "week" });
  expect(await getForecast(plant)).toMatchObject({
    status: "failed",
    fault: expect.stringContaining("kept by month"),
    made: { number: 1 },
  });
  expect(await ahead("A")).toEqual([100, 100, 100]);

  await requestForecast({ ...plant, request: { period: null } });
  await db().forecast.update({ where: { plantId: plant.plantId }, data: { attempts: 3 } });
  await serveForecast(plant.plantId);
  expect((await getForecast(plant)).fault).toContain("lost 3 times");
  await forecast();
  expect(await getForecast(plant)).toMatchObject({ status: "done", fault: null });

  const empty = await plantWith({ sales: [] });
  await empty.forecast();
  expect((await getForecast(empty.plant)).fault).toContain("import a sales history");
});

it("recurs, and can accept itself", async () => {
  const { plant, rowsOf } = await plantWith();
  const { id } = await saveSchedule({
    ...plant,
    rule: { kind: "forecast", time: "05:00", dayOfMonth: 1, accept: true },
  });
  await fireSchedule({ scheduleId: id, dueAt: new Date() });
  await serveForecast(plant.plantId);
  expect(await getForecast(plant)).toMatchObject({
    status: "done",
    accepted: { number: 1, byName: "Schedule" },
  });
  expect(await rowsOf("B")).toHaveLength(13);
});

it("beats a naive forecast on Paint works", async () => {
  const plant = {
    actor,
    plantId: (await loadExample({ actor, exampleId: "workshop", now: new Date("2027-01-04") })).id,
  };
  await requestForecast(plant);
  await serveForecast(plant.plantId);
  const { items } = await listForecasts(plant);
  expect(new Set(items.map(({ method }) => method))).toEqual(
    new Set(["smoothing", "intermittent", "average"]),
  );
  expect(items.filter(({ error, naiveError }) => error! < naiveError!).length).toBeGreaterThan(
    items.length / 2,
  );
});
