import { log } from "./log.ts";

const MOST_SHUTDOWN_MS = 45_000;

type Step = () => unknown;

/**
 * Runs a long-lived command. `start` registers a step for each thing that it opens, and the steps run in reverse
 * when it fails, at Ctrl-C or SIGTERM, or when the process that forked this one is gone.
 */
export async function runUntilStopped(
  start: (onStop: (step: Step) => void, stopping: AbortSignal) => Promise<void>,
): Promise<void> {
  const steps: Step[] = [];
  const stop = new AbortController();
  const stopped = new Promise((resolve) => stop.signal.addEventListener("abort", resolve));
  // npm passes a Ctrl-C on, so a second signal is no reason to hurry.
  for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) process.on(event, () => stop.abort());
  // Whoever read the output may be gone before the shutdown is over.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  try {
    await start((step) => steps.push(step), stop.signal);
    await stopped;
  } catch (error) {
    if (!stop.signal.aborted) throw error;
  } finally {
    stop.abort();
    setTimeout(() => process.exit(1), MOST_SHUTDOWN_MS).unref();
    for (const step of steps.toReversed()) {
      await Promise.resolve()
        .then(step)
        .catch((err: unknown) => log().warn({ err }, "A step of the shutdown failed"));
    }
    // Libraries leave timers behind. By the time this fires, the caller has reported any error.
    setTimeout(() => process.exit(), 100).unref();
  }
}
