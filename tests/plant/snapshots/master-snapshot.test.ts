import { describe, expect, it } from "vitest";
import { evaluateMaster } from "@/lib/engines/master/evaluate.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { smallPlant, weekly } from "../small-plant.ts";

const step = (number: number, machine: string, more = {}) => ({
  product: "A",
  step: number,
  machine,
  minutesPerUnit: 6,
  ...more,
});
const sale = (quantity: number, day: number, product = "A") => ({
  code: `SO-${product}-${day}`,
  product,
  quantity,
  due: `2027-03-${String(day).padStart(2, "0")}`,
});
const codes = (...names: string[]) => names.map((code) => ({ code }));

/** Four weeks of 40 hours, in which M makes 400 of A. */
async function plan(tables, settings = {}, method = "auto") {
  const usual = { shifts: [{ start: "08:00", end: "16:00" }], routings: [step(10, "M")] };
  const { problem } = snapshot(
    smallPlant({ ...usual, ...tables }, { masterWeeks: 4, ...settings }),
    "master",
  );
  const solved = await solveInline(problem, { method, seconds: 600, iterations: 60, onWarning: expect.fail });
  const evaluation = evaluateMaster(problem, solved);
  return { ...evaluation, lots: solved.lots, a: evaluation.products[0] };
}

describe.each(["auto", "milp", "aco-nr", "aco-hybrid"])("%s", (method) => {
  it("serves an order that does not fit its week late, and promises none of its units", async () => {
    const { a, kpis } = await plan({ orders: [sale(600, 5)], demand: weekly("A", 0, 100) }, {}, method);
    expect(a).toMatchObject({
      output: [400, 300, 0, 0],
      late: [200, 0, 0, 0],
      availableToPromise: [0, 100, 0, 0],
    });
    expect(kpis.find(({ key }) => key === "late").value).toBe(200);
  });

  it("keeps within the hours of a machine that is not the pacing one", async () => {
    const { a } = await plan(
      {
        products: [{ code: "A", pacingStep: 10 }],
        machines: codes("M", "PACK"),
        routings: [step(10, "M"), step(20, "PACK", { minutesPerUnit: 8 })],
        orders: [sale(600, 5)],
      },
      {},
      method,
    );
    expect(a.output).toEqual([300, 300, 0, 0]);
  });
});

it("makes a whole lot for one booked unit, even in place of forecast", async () => {
  const { products } = await plan(
    {
      products: [{ code: "A", lotSize: 400 }, { code: "B" }],
      routings: [step(10, "M"), step(10, "M", { product: "B", minutesPerUnit: 0.6 })],
      orders: [sale(1, 26)],
      demand: weekly("B", 4000, 4000, 4000, 4000),
    },
    { stockPriority: 5 },
  );
  expect(products[0]).toMatchObject({ output: [0, 0, 0, 400], late: [0, 0, 0, 0] });
});

it("runs a lot that is longer than a week over two", async () => {
  const { a, resources } = await plan({ products: [{ code: "A", lotSize: 500 }], orders: [sale(105, 5)] });
  expect(a).toMatchObject({ output: [0, 500, 0, 0], late: [105, 0, 0, 0] });
  expect(resources[0].load).toEqual([25, 25, 0, 0]);
});

it("keeps stock from the forecast where a later order needs it", async () => {
  const { a } = await plan({ orders: [sale(700, 12)], demand: weekly("A", 400, 0) });
  expect(a).toMatchObject({ output: [400, 400, 0, 0], late: [0, 0, 0, 0], unmet: [300, 0, 0, 0] });
});

it("shares machines that stand in for each other with the lots that they pace, and counts their hours once", async () => {
  // B keeps N busy for 30 hours, so A's second step has 50 hours between N and P: 250 units.
  const { products, kpis } = await plan(
    {
      products: [{ code: "A", pacingStep: 10 }, { code: "B" }],
      machines: codes("M", "N", "P"),
      routings: [
        step(10, "M"),
        ...["N", "P"].map((machine) => step(20, machine, { minutesPerUnit: 12 })),
        step(10, "N", { product: "B" }),
      ],
      orders: [sale(300, 5, "B")],
      demand: weekly("A", 400, 0),
    },
    { masterWeeks: 1 },
  );
  expect(products.map(({ output }) => output)).toEqual([[250], [300]]);
  expect(kpis.find(({ key }) => key === "load").value).toBeCloseTo((100 * (25 + 80)) / 120);
});

it.each([
  ["faster", [{ minutesPerUnit: 9 }, {}], "N"],
  ["cheaper", [{ minutesPerUnit: 9, unitCost: 1 }, { unitCost: 1.01 }], "M"],
])("prefers the %s line, but not at the price of stock", async (_, [first, second], best) => {
  const tables = { machines: codes("M", "N"), routings: [step(10, "M", first), step(10, "N", second)] };
  const { lots, a } = await plan({ ...tables, demand: weekly("A", 200, 200, 500) });
  expect(lots.filter(({ period }) => period < 3).map(({ resource }) => resource)).toEqual([best, best]);
  expect(a.stock).toEqual([0, 0, 0, 0]);
});

it.each([
  ["identical machines", { machines: [{ code: "M", count: 2 }] }, [800, 200, 0, 0]],
  ["a time for each order", { routings: [step(10, "M", { fixedMinutes: 600 })] }, [300, 300, 300, 100]],
  [
    "oven loads",
    { routings: [step(10, "M", { minutesPerUnit: null, fixedMinutes: 240, loadSize: 50 })] },
    [500, 500, 0, 0],
  ],
  ["scrap", { routings: [step(10, "M", { scrap: 20 })] }, [320, 320, 320, 40]],
  [
    "a week outside",
    {
      machines: [{ code: "M" }, { code: "PLATER", unlimited: true }],
      routings: [step(10, "M"), step(20, "PLATER", { minutesPerUnit: null, fixedMinutes: 7 * 1440 })],
    },
    [0, 400, 400, 200],
  ],
])("counts %s", async (_, tables, output) => {
  expect((await plan({ ...tables, orders: [sale(1000, 5)] })).a.output).toEqual(output);
});
