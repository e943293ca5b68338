import { readdirSync } from "node:fs";
import { constants, getPriority } from "node:os";
import { expect, test } from "vitest";
import { solve } from "@/lib/engines/solve.ts";
import { exampleProblem } from "../../support/examples.ts";
import { eventually } from "../../support/processes.ts";

const LOW = constants.priority.PRIORITY_BELOW_NORMAL;
const lowThreads = () => readdirSync("/proc/self/task").filter((id) => getPriority(Number(id)) >= LOW);

test.runIf(process.platform === "linux")(
  "a background search gives way, and its caller does not",
  async () => {
    const [own, stop] = [getPriority(), new AbortController()];
    const options = { seconds: 600, threads: 2, background: true, signal: stop.signal };
    const solving = solve(exampleProblem("shop", "silva-p1"), options);
    await eventually(() => lowThreads().length >= 2).finally(() => stop.abort());
    expect((await solving).status).toBe("feasible");
    expect(getPriority()).toBe(own);
  },
);
