// The time of a whole `takt solve` command. Usage: node dist/bench/start-up.js [FOLDER] [ROUNDS]
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describeHardware, markdownTable } from "./support/report.ts";

const [folder = "examples/problems/aggregate", rounds = "3"] = process.argv.slice(2);
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function secondsFor(file: string): number {
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ["bin/takt.js", "solve", join(folder, file)], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0 && status !== 3) throw new Error(`${file}: ${stderr}`);
  return (performance.now() - started) / 1000;
}

const times = readdirSync(folder)
  .filter((file) => file.endsWith(".json"))
  .map((file) => [file, median(Array.from({ length: Number(rounds) }, () => secondsFor(file)))] as const);
const rows = [...times, ["Median", median(times.map(([, seconds]) => seconds))] as const];
console.log(`${describeHardware()}\n`);
console.log(
  markdownTable(
    ["Case", "Seconds"],
    rows.map(([name, seconds]) => [name, seconds.toFixed(2)]),
  ),
);
