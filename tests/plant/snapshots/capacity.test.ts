import { expect, it } from "vitest";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant, weekly } from "../small-plant.ts";

const tables = {
  teams: [{ code: "T", workers: 10 }],
  headcounts: [{ team: "T", date: "2027-03-03", workers: 12 }],
  families: [{ code: "F", team: "T", unitsPerWorkerDay: 5 }],
  products: [
    { code: "A", family: "F", unitCost: 10, holdingCost: 3 },
    { code: "B", family: "F", unitCost: 20, holdingCost: 3 },
  ],
  machines: [{ code: "Saw" }, { code: "M", efficiency: 50, overtimeHours: 10 }, { code: "N" }],
  shifts: [{ start: "06:00", end: "14:00" }],
  routings: ["A", "B"].flatMap((product) => [
    { product, step: 1, machine: "Saw", minutesPerUnit: product === "A" ? 0.6 : 3 },
    { product, step: 2, machine: "M", minutesPerUnit: 6, setupMinutes: 30 },
    { product, step: 2, machine: "N", minutesPerUnit: 6 },
  ]),
  breakdowns: [{ machine: "M", from: "2027-03-09", to: "2027-03-09T10:00" }],
  demand: [...weekly("A", 300), ...weekly("B", 100)],
};
const problem = (kind, start?: Date, settings = {}, more = {}) =>
  snapshot(smallPlant({ ...tables, ...more }, settings), kind, { start }).problem;

it("rolls products into a family by demand, and machines that share steps into one resource", () => {
  // March has 23 working days and April 22.
  expect(problem("aggregate")).toMatchObject({
    periods: [
      { id: "Mar 2027", workDays: 23 },
      { id: "Apr 2027", workDays: 22 },
    ],
    products: [
      {
        id: "F",
        demand: [400, 0],
        unitCost: 12.5,
        holdingCost: 13,
        maxOvertime: 0,
        uses: { Saw: 0.02, "M + N": 0.1 },
      },
    ],
    resources: [
      { id: "Saw", hours: [184, 176] },
      { id: "M + N", hours: [90 + 184, 88 + 176] },
    ],
    teams: [{ initial: 10 }],
  });
});

it("carries the workforce over, and keeps only the rest of a period that has begun", () => {
  expect(problem("aggregate", march(15))).toMatchObject({
    periods: [{ workDays: 13 }, { workDays: 22 }],
    teams: [{ initial: 12 }],
  });
  expect(problem("master", march(4, "10:00")).resources[1]).toEqual({
    id: "M",
    hours: [12, 36, 40],
    overtimeHours: [4, 10, 10],
  });
});

it("loads the slowest step in the master schedule, unless the product names another", () => {
  const products = [{ code: "A" }, { code: "B", pacingStep: 1 }];
  expect(problem("master", undefined, {}, { products }).products.map(({ rates }) => rates)).toEqual([
    { M: 5, N: 10 },
    { Saw: 20 },
  ]);
});

it("raises a weight with its priority", () => {
  const [normal, urgent] = [3, 5].map(
    (overtimePriority) => problem("master", undefined, { overtimePriority, overtimeWeight: 2 }).weights,
  );
  expect([normal.overtime, urgent.overtime, urgent.stock]).toEqual([2, 18, normal.stock]);
});

it("cuts days into slots from the start of the plant's day, with crews by date", () => {
  const limits = [{ limit: "crews", from: "2027-03-02", to: "2027-03-02", value: 1 }];
  const { crews, machines } = problem(
    "lots",
    march(1, "08:00"),
    { slotsPerDay: 2, dayStart: "06:00", crews: 2 },
    { limits },
  );
  expect(crews.slice(0, 6)).toEqual([2, 2, 1, 1, 2, 2]);
  expect(machines[0].hours.slice(0, 4)).toEqual([6, 0, 8, 0]);
  expect(machines[0].changeoverHours).toEqual([
    [0, 0.5],
    [0.5, 0],
  ]);
});

it("gives a week's hours whole when lots run in sequence", () => {
  expect(problem("lots", undefined, { lotsTiming: "flexible", lotsPerWeek: 4, crews: 2 })).toMatchObject({
    slotsPerPeriod: 4,
    crews: null,
    machines: [{ hours: [40, 36, 40] }, { hours: 40 }],
  });
});

it("prices a blank backlog cost above the cost of making, so that the plan makes something", () => {
  expect(problem("lots").products[1].backlogCost).toBeGreaterThan(20);
});

it("asks for no more safety stock than the rest of a month can rebuild, where nothing may be late", () => {
  const products = [{ code: "A", safetyStock: 230 }];
  const data = smallPlant({ products, demand: [{ product: "A", date: "2027-04-01", quantity: 10 }] });
  expect(snapshot(data, "aggregate", { start: march(31) }).problem.products[0].minStock).toEqual([
    expect.closeTo(10),
    230,
  ]);
});

it("charges a month that has begun its part of the wage", () => {
  const teams = [{ code: "T", workers: 10, wage: 2300 }];
  expect(problem("aggregate", march(15), {}, { teams }).teams[0].wage).toEqual([1300, 2300]);
});

it("keeps a team that makes no family, as far as its own limit allows", () => {
  const teams = [...tables.teams, { code: "Stores", workers: 4, wage: 2000 }];
  const limits = [{ limit: "maxWorkers", team: "Stores", from: "2027-04-01", value: 3 }];
  expect(problem("aggregate", undefined, {}, { teams, limits }).teams.map(({ min }) => min)).toEqual([
    0,
    [4, 3],
  ]);
});

it("counts identical machines in the aggregate plan, and outside work as stock that must be on its way", () => {
  const data = smallPlant({
    machines: [
      { code: "M", count: 3, overtimeHours: 7 },
      { code: "Plater", unlimited: true },
    ],
    shifts: tables.shifts,
    routings: [
      { product: "A", step: 1, machine: "M", minutesPerUnit: 6, scrap: 20 },
      { product: "A", step: 2, machine: "Plater", fixedMinutes: 10 * 1440 },
    ],
    orders: [{ code: "SO1", product: "A", quantity: 70, due: "2027-04-08" }],
  });
  expect(snapshot(data, "aggregate").problem).toMatchObject({
    products: [{ demand: [0, 70], minStock: [70, 0], uses: { M: 0.125 } }],
    resources: [{ id: "M", hours: [3 * 184, 3 * 176], overtimeHours: [93, 90] }],
  });
});
