// How long it takes to promise a date in Silva's shop, for a copy of every tenth order.
import { readFileSync } from "node:fs";
import { shopProblemSchema } from "../lib/engines/shop/problem.ts";
import { promiseDate } from "../lib/engines/shop/promise-date.ts";
import { solve } from "../lib/engines/solve.ts";
import { packagePath } from "../lib/runtime/paths.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const file = packagePath("examples", "problems", "shop", "silva-p1.json");
const problem = shopProblemSchema.parse(JSON.parse(readFileSync(file, "utf8")));
const plan = await solve(problem, { seconds: 5, threads: 2 });

const rows = problem.orders
  .filter((_, index) => index % 10 === 0)
  .map((order) => {
    const began = performance.now();
    const { earliest, rush } = promiseDate({ problem, plan, order: { ...order, id: "New", release: 0 } });
    const seconds = (performance.now() - began) / 1000;
    const minutes = [earliest.completion, rush.completion, rush.addedTardiness];
    return [order.id, seconds.toFixed(2), ...minutes.map((value) => value.toFixed(0))];
  });
console.log(`${describeHardware()}; one thread. The first row includes the warm-up.\n`);
console.log(
  markdownTable(["Copy of", "Time (s)", "Earliest (min)", "Rush (min)", "Cost of the rush (min)"], rows),
);
