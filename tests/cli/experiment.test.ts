import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, takt } from "../support/cli.ts";
import { examplePath } from "../support/examples.ts";

const problem = examplePath("master", "mps-3-2-4");

test("prints the report of a factorial design, and writes every run", async () => {
  const out = join(scratchFolder(), "experiment.json");
  const flags =
    "--methods aco-nr --factor ants=2,8 --set spread=1 --seeds 2 --iterations 10 --threads 1 --time 100";
  const { code, stdout } = await takt("experiment", problem, ...flags.split(" "), "--out", out);
  expect(code).toBe(0);
  expect(stdout).toContain("## Analysis of variance");
  expect(stdout).toMatch(/\| ants +\| 2 less 8/);
  expect(JSON.parse(readFileSync(out, "utf8")).runs).toHaveLength(4);
});

test("a bad flag exits 2 and is named", async () => {
  const { code, stderr } = await takt("experiment", problem, "--methods", "aco-nr", "--factor", "ants=5");
  expect(code).toBe(2);
  expect(stderr).toContain("--factor ants: needs two levels");
});
