// The colonies' gap to the best plan, on master cases and on seeded copies of them with other demand.
// Usage: node dist/bench/colonies.js [FOLDER] [SECONDS] [COPIES]
import { mean } from "../lib/engines/figures.ts";
import { solve } from "../lib/engines/solve.ts";
import { varyDemand } from "./generate-master.ts";
import { readCases } from "./support/case-folder.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const METHODS = ["aco-nr", "aco-hybrid"];
const DEMAND_CHANGE = 0.15;

const [folder = "examples/problems/master", seconds = "10", copies = "2"] = process.argv.slice(2);
const rows: { name: string; isCopy: boolean; gaps: number[] }[] = [];
for (const { name, problem } of readCases(folder, ["mps"])) {
  if (problem.kind !== "master") continue;
  for (let copy = 0; copy <= Number(copies); copy++) {
    const varied = copy === 0 ? problem : varyDemand(problem, DEMAND_CHANGE, copy);
    const objectives: number[] = [];
    for (const method of ["auto", ...METHODS]) {
      objectives.push((await solve(varied, { method, seconds: Number(seconds), threads: 2 })).objective!);
    }
    const best = Math.min(...objectives);
    const gaps = objectives.slice(1).map((objective) => 100 * (objective / best - 1));
    rows.push({ name: copy === 0 ? name : `${name}, copy ${copy}`, isCopy: copy > 0, gaps });
    console.error(rows.at(-1)!.name);
  }
}

const meanOf = (name: string, isCopy: boolean): (typeof rows)[number] => {
  const chosen = rows.filter((row) => row.isCopy === isCopy);
  return { name, isCopy, gaps: METHODS.map((_, index) => mean(chosen.map(({ gaps }) => gaps[index]))) };
};
const lines = [...rows, meanOf("Mean of the cases", false), meanOf("Mean of the copies", true)];
console.log(`${describeHardware()}; ${seconds} s on two threads, against the best plan of any method\n`);
console.log(
  markdownTable(
    ["Case", ...METHODS],
    lines.map(({ name, gaps }) => [name, ...gaps.map((gap) => `${gap.toFixed(2)}%`)]),
  ),
);
