import { sum } from "@/lib/engines/figures.ts";
import { checkPlants, codes, hinge, sale, step, weekly } from "./test-plant.ts";

const MONDAYS = ["01", "08", "15", "22"];
const twoLines = {
  machines: codes("SAW", "SAW2"),
  products: [
    { code: "HINGE", madeToStock: true, safetyStock: 40, holdingCost: 1 },
    { code: "LATCH", madeToStock: true, holdingCost: 1 },
  ],
  routings: ["HINGE", "LATCH"].flatMap((product) =>
    ["SAW", "SAW2"].map((machine) => step(10, machine, { product, setupMinutes: 30, minLot: 100 })),
  ),
  demand: [
    ...weekly(450, ...MONDAYS),
    ...weekly(150, ...MONDAYS).map((row) => ({ ...row, product: "LATCH" })),
  ],
};

checkPlants("the lot schedule", {
  "a minimum lot may run over several days": {
    tables: { routings: [step(10, "SAW", { minLot: 100 })], orders: [sale(300, "2027-03-05")] },
    right: 300,
    figure: async (plant) =>
      Math.round(sum((await plant.plan("lots")).plan.lots.map(({ quantity }) => quantity))),
  },
  "work is released with no master schedule, for the safety stock that the customer order does not make": {
    tables: { products: hinge({ safetyStock: 20 }), orders: [sale(100, "2027-03-05")] },
    right: [20, 0, 120],
    async figure(plant) {
      await plant.publish("lots");
      return [await plant.release(1), await plant.release(1), await plant.shopUnits()];
    },
  },
  "for three weeks the levels open with one stock, and each line makes its lots, but for minimums": {
    tables: twoLines,
    right: [],
    async figure(plant) {
      const faults: string[] = [];
      for (const [week, monday] of MONDAYS.slice(0, 3).entries()) {
        const how = week > 0 ? "replan" : undefined;
        await plant.moveTo(`2027-03-${monday}`);
        await plant.publish("master", how);
        const lots = await plant.plan("lots", how);
        await plant.publish("lots", how);
        await plant.release(1);
        if ((await plant.release(1)) > 0) faults.push(`${monday}: released twice`);
        if (lots.problem.products[0].initialStock !== (await plant.openingStock()))
          faults.push(`${monday}: stock`);
        const { plan, context } = await plant.plan("shop");
        for (const line of ["SAW", "SAW2"]) {
          const planned = lots.plan.lots.filter(({ machine, period }) => machine === line && period === 1);
          const made = plan.operations.filter(({ machine }) => machine === line);
          const [wanted, got] = [planned, made.map(({ order }) => context.orders[order])].map((all) =>
            sum(all.map(({ quantity }) => quantity)),
          );
          if (got < wanted - 2 || got >= wanted + 200)
            faults.push(`${monday}: ${line} makes ${got} of ${wanted}`);
        }
        const friday = String(Number(monday) + 4).padStart(2, "0");
        for (const { order, machine } of plan.operations)
          await plant.report(order, 10, `${friday}T15:00`, "finished", undefined, { machine });
      }
      return faults;
    },
  },
});
