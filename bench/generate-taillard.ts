// Writes every fifth of Taillard's (1993) job shops from his seeds, for `npm run bench`:
// node dist/bench/generate-taillard.js FOLDER
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { ShopProblemInput } from "../lib/engines/shop/problem.ts";

type Case = [
  name: string,
  orders: number,
  machines: number,
  timeSeed: number,
  machineSeed: number,
  bestKnown: number,
];

/** The best known makespans are from `bks.json` in ScheduleOpt/benchmarks, commit 79f0edc. */
const CASES: Case[] = [
  ["ta05", 15, 15, 1603221416, 1501949241, 1224],
  ["ta10", 15, 15, 73896786, 1544979948, 1241],
  ["ta15", 20, 15, 1463788335, 529048107, 1339],
  ["ta20", 20, 15, 532794656, 998486810, 1348],
  ["ta25", 20, 20, 1902815253, 1879990068, 1595],
  ["ta30", 20, 20, 1297900341, 489486403, 1584],
  ["ta35", 30, 15, 1118914567, 1074349202, 2007],
  ["ta40", 30, 15, 1661531649, 1173386294, 1669],
  ["ta45", 30, 20, 2020525633, 978943053, 1997],
  ["ta50", 30, 20, 38071822, 1541985579, 1923],
  ["ta55", 50, 15, 1376020303, 483922052, 2679],
  ["ta60", 50, 15, 2011630757, 1845447001, 2723],
  ["ta65", 50, 20, 341706507, 286513148, 2725],
  ["ta70", 50, 20, 236150141, 592292984, 2995],
  ["ta75", 100, 20, 696480901, 1689682358, 5392],
  ["ta80", 100, 20, 682761130, 262763021, 5183],
];
const SECONDS = 30;
const MODULUS = 2 ** 31 - 1;

/** Lehmer's generator, as Taillard used it: whole numbers from `least` to `most`. */
function uniform(seed: number): (least: number, most: number) => number {
  let state = seed;
  return (least, most) => {
    state = (16807 * state) % MODULUS;
    return least + Math.floor((state / MODULUS) * (most - least + 1));
  };
}

export function taillardShop(
  name: string,
  orders: number,
  machines: number,
  timeSeed: number,
  machineSeed: number,
): ShopProblemInput {
  const [drawTime, drawMachine] = [uniform(timeSeed), uniform(machineSeed)];
  const ids = Array.from({ length: machines }, (_, at) => `M${at + 1}`);
  const route = (): string[] => {
    const visits = [...ids];
    for (let at = 0; at < machines; at++) {
      const other = drawMachine(at, machines - 1);
      [visits[at], visits[other]] = [visits[other], visits[at]];
    }
    return visits;
  };
  return {
    format: 1,
    kind: "shop",
    name,
    source: "Taillard (1993), from his generator and seeds",
    objective: { makespan: 1 },
    machines: ids.map((id) => ({ id })),
    orders: Array.from({ length: orders }, (_, at) => ({
      id: `J${at + 1}`,
      operations: route().map((machine) => ({ options: [{ machine, minutes: drawTime(1, 99) }] })),
    })),
  };
}

function writeCases(folder: string): void {
  const write = (name: string, document: unknown): void =>
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(document));
  mkdirSync(folder, { recursive: true });
  for (const [name, orders, machines, timeSeed, machineSeed] of CASES)
    write(name, taillardShop(name, orders, machines, timeSeed, machineSeed));
  write("targets", {
    taillard: { seconds: SECONDS, best: Object.fromEntries(CASES.map((entry) => [entry[0], entry[5]])) },
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv[2]) writeCases(process.argv[2]);
  else console.error("Name the folder to write the cases to.");
}
