// A plant lives through random events, against a plain ledger of what really happened. `LIVES=50` tries more seeds.
import { describe, expect, it, vi } from "vitest";
import { sum } from "@/lib/engines/figures.ts";
import { DAY, dateOfDay, dayOfDate, HOUR, MINUTE } from "@/lib/plant/calendar/days.ts";
import { nettingOf } from "@/lib/plant/netting/netting.ts";
import { viewPlant } from "@/lib/plant/position/plant-view.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { getStockCard } from "@/lib/runs/order-book/get-stock-card.ts";
import { codes, TestPlant, withPlants } from "./test-plant.ts";

const FIRST_DAY = dayOfDate("2027-03-01");
const [WEEKS, HORIZON, EVENTS_A_WEEK] = [12, 3, 14];
const PRODUCTS = [
  { code: "LOTS", madeToStock: true, lotSize: 50, safetyStock: 20, initialStock: 120 },
  { code: "LEAST", madeToStock: true, minOrder: 40, initialStock: 30 },
  { code: "EITHER", initialStock: 60 },
];

function randomOf(seed: number) {
  let state = seed * 7919;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const upTo = (most: number) => Math.floor(next() * (most + 1));
  return { upTo, chance: (share: number) => next() < share, of: (items) => items[upTo(items.length - 1)] };
}

class Life {
  now = FIRST_DAY * DAY;
  serial = 0;
  products = PRODUCTS.map((row) => ({
    ...row,
    steps: [10, 20],
    lines: [] as { change?: number; count?: number }[],
  }));
  sales = [];
  /** By order, the units that it has put into stock. */
  stocked = new Map<string, number>();
  /** Records that have not reached Takt yet. */
  late = [];

  constructor(
    readonly plant: TestPlant,
    readonly random: ReturnType<typeof randomOf>,
  ) {}

  stockOf = ({ initialStock, lines }) =>
    lines.reduce((stock, { change, count }) => count ?? stock + change, initialStock);
  cell = () => new Date(this.now).toISOString().slice(0, 16);
  dueIn = (most: number) => dateOfDay(Math.floor(this.now / DAY) + this.random.upTo(most));
  openSale = () => this.random.of(this.sales.filter(({ isOpen }) => isOpen));

  pass(milliseconds: number) {
    vi.setSystemTime((this.now += milliseconds));
  }

  /** Most records are made at once and with no time. Some arrive days later, with theirs. */
  async record(table: string, values) {
    if (this.random.chance(0.25)) this.late.push([table, { ...values, at: this.cell() }]);
    else await this.plant.record(table, values);
  }

  async catchUp() {
    for (const [table, values] of this.late.splice(0).reverse()) await this.plant.record(table, values);
  }

  events = {
    order: async () => {
      const product = this.random.of(this.products);
      const order = {
        code: `SO${++this.serial}`,
        product,
        quantity: 10 + this.random.upTo(70),
        delivered: 0,
        isOpen: true,
      };
      this.sales.push(order);
      await this.plant.record("orders", {
        code: order.code,
        product: product.code,
        quantity: order.quantity,
        due: this.dueIn(18),
      });
    },
    change: async () => {
      const order = this.random.of(this.sales);
      if (!order) return;
      await this.catchUp();
      order.quantity = order.delivered + 5 + this.random.upTo(70);
      await this.plant.change(
        "orders",
        { code: order.code },
        { quantity: order.quantity, ...(order.isOpen && { due: this.dueIn(18) }) },
      );
    },
    cancel: async () => {
      const order = this.openSale();
      if (!order) return;
      order.isOpen = false;
      await this.plant.record("orders", { code: order.code, status: "cancelled" });
    },
    deliver: async () => {
      const order = this.openSale();
      const left = order ? order.quantity - order.delivered : 0;
      const units =
        order &&
        Math.min(this.stockOf(order.product), this.random.chance(0.5) ? left : this.random.upTo(left));
      if (!units) return;
      order.delivered += units;
      order.isOpen = units < left;
      order.product.lines.push({ change: -units });
      if (this.random.chance(0.5)) return this.record("deliveries", { order: order.code, quantity: units });
      await this.catchUp();
      await this.plant.record("orders", {
        code: order.code,
        ...(order.isOpen ? { delivered: order.delivered } : { status: "done" }),
      });
    },
    work: async () => {
      if (this.late.some(([table]) => table === "progress")) await this.catchUp();
      const work = this.random.of((await this.plant.netting()).work());
      if (!work) return;
      const [{ code, type }, [step]] = [work.row, work.steps];
      const product = this.products.find((each) => each.code === work.row.product)!;
      const whole = step.done + step.quantity;
      const how = this.random.of(["as planned", "as planned", "scrap", "over", "part"]);
      const done = {
        "as planned": whole,
        over: whole + 3,
        scrap: whole - this.random.upTo(step.quantity / 4),
        part: step.done + this.random.upTo(step.quantity / 2),
      }[how];
      if (step.number === product.steps.at(-1)) {
        product.lines.push({ change: done - (this.stocked.get(code) ?? 0) });
        this.stocked.set(code, done);
      }
      const report = { order: code, step: step.number, status: how === "part" ? "paused" : "finished" };
      if (how === "as planned") await this.plant.record("progress", report);
      else await this.record("progress", { ...report, quantityDone: done });
      if (
        type === "work" &&
        this.stocked.get(code) &&
        step.number === product.steps.at(-1) &&
        this.random.chance(0.7)
      )
        await this.plant.record("orders", { code, status: "done" });
    },
    count: async () => {
      const product = this.random.of(this.products);
      const count = Math.max(0, this.stockOf(product) - 5 + this.random.upTo(10));
      product.lines.push({ count });
      await this.record("stockCounts", { product: product.code, quantity: count });
    },
    writeOff: async () => {
      const product = this.random.of(this.products);
      const quantity = Math.min(this.stockOf(product), this.random.upTo(8));
      if (quantity === 0) return;
      product.lines.push({ change: -quantity });
      await this.record("writeOffs", { product: product.code, quantity });
    },
    rename: async () => {
      await this.catchUp();
      const [table, row] = this.random.chance(0.5)
        ? ["products", this.random.of(this.products)]
        : ["orders", this.random.of(this.sales)];
      if (!row) return;
      const code = `${row.code.split("~")[0]}~${++this.serial}`;
      await this.plant.rename(table, row.code, code);
      this.stocked.set(code, this.stocked.get(row.code) ?? 0);
      row.code = code;
    },
    reroute: async () => {
      await this.catchUp();
      const product = this.random.of(this.products);
      const last = product.steps.at(-1);
      const row = (step: number) => ({ product: product.code, step, machine: "PACK" });
      if (product.steps.length > 2) await this.plant.remove("routings", row(product.steps.pop()));
      else {
        product.steps.push(last + ++this.serial);
        await this.plant.add("routings", { ...row(product.steps.at(-1)), minutesPerUnit: 1 });
      }
    },
  };

  async week() {
    const weights = {
      order: 5,
      change: 2,
      cancel: 1,
      deliver: 6,
      work: 12,
      count: 1,
      writeOff: 1,
      rename: 1,
      reroute: 1,
    };
    const urn = Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name));
    const end = this.now + 7 * DAY;
    for (let event = 0; event < EVENTS_A_WEEK; event++) {
      this.pass(HOUR + this.random.upTo(600) * MINUTE);
      await this.events[this.random.of(urn)]();
    }
    await this.catchUp();
    this.pass(end - this.now);
  }
}

async function checkStock(life: Life, label: string) {
  const data = await life.plant.data();
  const levels = (["aggregate", "master", "lots"] as const).map((kind) => snapshot(data, kind).problem);
  const net = nettingOf(viewPlant(data, new Date(life.now)));
  for (const product of life.products) {
    const { code } = product;
    const owed = life.sales.filter((order) => order.product === product && order.isOpen);
    expect(net.onHand(code), `${label}: stock of ${code}`).toBe(life.stockOf(product));
    expect(net.demand.openOrders(code, { first: 0, end: Infinity })).toBe(
      sum(owed.map(({ quantity, delivered }) => quantity - delivered)),
    );
    for (const { kind, products } of levels)
      expect(products.find(({ id }) => id === code).initialStock, `${label}: ${kind}`).toBe(
        Math.max(0, net.position(code)),
      );
  }
}

async function replanAndRelease(life: Life, label: string, how?: "replan") {
  await life.plant.publish("master", how);
  const { orders } = await life.plant.releaseInFull(2);
  expect(await life.plant.releaseInFull(2), `${label}: second release`).toMatchObject({
    orders: [],
    moved: [],
  });
  const net = await life.plant.netting();
  for (const { code, lotSize = 1, minOrder = 0, safetyStock = 0 } of life.products) {
    const added = orders.filter(({ product }) => product === code);
    for (const { quantity } of added) expect([quantity % lotSize, quantity >= minOrder]).toEqual([0, true]);
    if (added.length === 0) continue;
    const supply = sum(net.product(code).supplies.map(({ quantity }) => quantity));
    const days = { first: life.now / DAY, end: life.now / DAY + 7 * HORIZON };
    const demand =
      net.demand.unconsumed(code, days) + net.demand.openOrders(code, { first: 0, end: Infinity });
    expect(supply - demand, `${label}: supply of ${code}`).toBeLessThan(
      safetyStock + Math.max(lotSize, minOrder),
    );
  }
}

describe("a plant that lives for twelve weeks", () => {
  withPlants();
  const seeds = Array.from({ length: Number(process.env.LIVES ?? 1) }, (_, index) => index + 1);

  it.each(seeds)(
    "keeps its stock, and releases only what is needed (seed %i)",
    async (seed) => {
      vi.setSystemTime(FIRST_DAY * DAY);
      const tables = {
        products: PRODUCTS,
        machines: codes("SAW", "PACK"),
        routings: PRODUCTS.flatMap(({ code: product }) => [
          { product, step: 10, machine: "SAW", minutesPerUnit: 4 },
          { product, step: 20, machine: "PACK", minutesPerUnit: 1 },
        ]),
        demand: PRODUCTS.flatMap(({ code: product }) =>
          Array.from({ length: WEEKS + HORIZON }, (_, week) => ({
            product,
            date: dateOfDay(FIRST_DAY + 7 * week),
            quantity: 45,
          })),
        ),
      };
      const settings = {
        planningStart: null,
        pastForecast: "dropped",
        consumeBackDays: 3,
        masterWeeks: HORIZON,
        masterFrozenWeeks: 1,
        aggregateMonths: 2,
        lotsWeeks: 1,
      };
      const life = new Life(await TestPlant.create(tables, settings), randomOf(seed));
      for (let week = 0; week < WEEKS; week++) {
        await replanAndRelease(life, `week ${week}`, week === 0 ? undefined : "replan");
        await life.week();
        await checkStock(life, `week ${week}`);
      }
      for (const product of life.products) {
        const { lines } = await getStockCard({ ...life.plant.who, product: product.code });
        expect(lines.at(-1)!.balance).toBe(life.stockOf(product));
      }
    },
    120_000,
  );
});
