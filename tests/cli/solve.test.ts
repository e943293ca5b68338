import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { scratchFolder, startTakt, takt } from "../support/cli.ts";
import { exampleDocument, examplePath } from "../support/examples.ts";

const shifts = examplePath("shop", "edge-shifts");

function saved(content: string | Buffer) {
  const file = join(scratchFolder(), "document.json");
  writeFileSync(file, content);
  return file;
}

describe("takt solve", () => {
  it("prints the plan on standard output, and nothing else", async () => {
    const { code, stdout } = await takt("solve", shifts, "--method", "edd", "--time", "60");
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ format: 1, kind: "shop", method: "edd", objective: 240 });
  });

  it("keeps the best plan on Ctrl-C", async () => {
    const out = join(scratchFolder(), "plan.json");
    const problem = examplePath("shop", "silva-p1");
    const { child, output, ended } = startTakt([
      "solve",
      problem,
      "--time",
      "100",
      "--threads",
      "1",
      "--out",
      out,
    ]);
    await vi.waitFor(() => expect(output.stderr).toMatch(/objective +\d/), 60_000);
    child.kill("SIGINT");
    expect((await ended).code).toBe(0);
    expect((await takt("check", problem, out)).stdout).toContain("No violations.");
  });

  it("exits 3 and gives the reasons when no plan exists", async () => {
    const { code, stdout, stderr } = await takt(
      "solve",
      examplePath("shop", "impossible-pins"),
      "--time",
      "60",
    );
    expect(code).toBe(3);
    expect(JSON.parse(stdout).status).toBe("infeasible");
    for (const name of [/\bA\b/, /\bB\b/, /\bM1\b/]) expect(stderr).toMatch(name);
  });

  it("exits 4 when time ends before any plan", async () => {
    const { code, stdout } = await takt(
      "solve",
      examplePath("lots", "saboia-hp1-rebuilt"),
      "--method",
      "milp",
      "--time",
      "0.001",
    );
    expect([code, JSON.parse(stdout).status]).toEqual([4, "unknown"]);
  });

  it("exits 2 with the path of each bad field", async () => {
    const document = exampleDocument("shop", "edge-shifts");
    document.orders[0].dew = 5;
    document.orders[1].operations[0].options[0].minutes = -1;
    const { code, stderr } = await takt("solve", saved(JSON.stringify(document)));
    expect(code).toBe(2);
    expect(stderr).toContain("orders[0].dew: unknown field");
    expect(stderr).toContain("orders[1].operations[0].options[0].minutes");
  });

  it.each([
    [["nowhere.json"], "cannot read nowhere.json: no such file"],
    [[shifts, "--method", "magic"], '--method: no shop method is called "magic"'],
    [[shifts, "--time", "0"], "--time"],
    [[shifts, "--threads", "two"], "must be a number"],
    [[shifts, "--out", "/no/such/folder/plan.json"], "cannot write"],
  ])("refuses %j before it solves", async (args, cause) => {
    expect(await takt("solve", ...args)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
  });
});

describe("takt check", () => {
  it("exits 1 on a broken rule, and names it", async () => {
    const plan = JSON.parse((await takt("solve", shifts, "--method", "edd", "--time", "60")).stdout);
    plan.operations.pop();
    const { code, stdout } = await takt("check", shifts, saved(JSON.stringify(plan)));
    expect(code).toBe(1);
    expect(stdout).toContain("Violations");
  });

  it("says which file is not a plan", async () => {
    const file = saved(readFileSync(shifts));
    expect(await takt("check", shifts, file)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(file),
    });
  });
});
