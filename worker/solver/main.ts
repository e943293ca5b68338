// The entry point of a solver process. It is apart from the worker so that a crash or a runaway solve ends only itself.
import { writeFileSync } from "node:fs";
import { InputError } from "../../lib/engines/input-error.ts";
import type { Assignment, Dispatch, Order, Verdict } from "./messages.ts";
import { solveAssignment } from "./solve-assignment.ts";

const MEMORY_CHECK_MS = 100;

let stop = new AbortController();

const megabytes = (): number => process.memoryUsage.rss() / 2 ** 20;
const send = (dispatch: Dispatch): void => void process.send?.(dispatch, undefined, undefined, () => {});

async function work(assignment: Assignment): Promise<void> {
  stop = new AbortController();
  const conclude = (verdict: Verdict): void => {
    clearInterval(memoryCheck);
    send({ type: "verdict", verdict, megabytes: megabytes() });
  };
  // A heap limit would miss typed arrays and WebAssembly, which is where solvers keep their data.
  const memoryCheck = setInterval(() => {
    if (megabytes() > assignment.settings.memoryMegabytes) conclude({ type: "out-of-memory" });
  }, MEMORY_CHECK_MS);
  conclude(await solveAssignment(assignment, stop.signal, send).catch(verdictOn));
}

function verdictOn(error: unknown): Verdict {
  if (error instanceof InputError) return { type: "refused", message: error.message };
  const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return /out of memory|OUT_OF_MEMORY|\bOOM\b|allocation failed|bad_alloc|enlarge memory/i.test(cause)
    ? { type: "out-of-memory" }
    : { type: "crashed", cause };
}

/** When memory runs out, the kernel should pick this process before the worker or the database. */
function volunteerForKilling(): void {
  try {
    if (process.platform === "linux") writeFileSync("/proc/self/oom_score_adj", "900");
  } catch {
    // A sandbox may not allow it, and solving does not need it.
  }
}

volunteerForKilling();
// Ctrl-C reaches the whole process group, but it is the worker that decides when a solve ends.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
// A plain exit would wait for threads that are deep in a solver.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", (order: Order) =>
  order.type === "solve" ? void work(order.assignment) : stop.abort(),
);
