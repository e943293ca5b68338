import { existsSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { spawnTakt } from "@/scripts/takt-process.ts";
import { scratchFolder, takt } from "../support/cli.ts";
import { exampleDocument, examplePath } from "../support/examples.ts";
import { eventually } from "../support/processes.ts";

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
    const solving = spawnTakt({ args: ["solve", problem, "--time", "600", "--threads", "1", "--out", out] });
    onTestFinished(() => void solving.child.kill("SIGKILL"));
    await eventually(() => /objective +\d/.test(solving.output()));
    expect((await solving.stop("SIGINT")).code).toBe(0);
    expect((await takt("check", problem, out)).stdout).toContain("No violations.");
  });

  it("writes through a link, and keeps the mode of a file that it replaces", async () => {
    const [file, link] = ["plan.json", "latest.json"].map((name) => join(scratchFolder(), name));
    writeFileSync(file, "", { mode: 0o600 });
    symlinkSync(file, link);
    for (const out of [link, file]) {
      await takt("solve", shifts, "--method", "edd", "--time", "60", "--out", out);
      expect(JSON.parse(readFileSync(file, "utf8")).objective).toBe(240);
    }
    expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o600]);
  });

  it.runIf(existsSync("/dev/full"))("prints the plan when the disk turns out to be full", async () => {
    const result = await takt("solve", shifts, "--method", "edd", "--time", "60", "--out", "/dev/full");
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining("the disk is full") });
    expect(JSON.parse(result.stdout).objective).toBe(240);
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
    [[shifts, "--out", "no-such-folder/"], "cannot write"],
    [[shifts, "--out", ""], "must not be empty"],
    [[shifts, "--stability", "5"], "--stability: needs a --start plan"],
    [[shifts, "--threads", "0"], "--threads: must be at least 1"],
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
