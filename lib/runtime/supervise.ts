import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { log } from "./log.ts";
import { packagePath } from "./paths.ts";

const RESTART_MS = 1000;

/** Keeps a `takt` command running in a child process until `stopping` aborts. Returns the function that ends it. */
export function supervise(args: string[], stopping: AbortSignal): () => Promise<void> {
  let child: ChildProcess | undefined;
  const start = (): void => {
    if (stopping.aborted) return;
    // A forked child sees its channel close even when this process is killed, and then stops by itself.
    child = fork(packagePath("bin", "takt.js"), args, { execArgv: [] });
    child.on("error", (err) => log().error({ err, args }, "A child process failed"));
    child.once("exit", (code, signal) => {
      child = undefined;
      if (stopping.aborted) return;
      log().warn({ args, code, signal }, "A child process ended; starting it again");
      setTimeout(start, RESTART_MS).unref();
    });
  };
  start();
  return async () => {
    if (child?.kill("SIGTERM")) await once(child, "exit");
  };
}
