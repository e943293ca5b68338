import { vi } from "vitest";
import { startTakt } from "./cli.ts";

/** Polls until `check` returns something truthy without throwing. The wait is long, for a loaded machine. */
export function eventually<Value>(check: () => Value | Promise<Value>, timeout = 90_000) {
  return vi.waitFor(
    async () => {
      const value = await check();
      if (!value) throw new Error(`Still waiting for ${check}`);
      return value as NonNullable<Value>;
    },
    { timeout, interval: 50 },
  );
}

/** A long-lived `takt` command, once it has printed `ready`. */
export async function startService(args: string[], env: Record<string, string>, ready: RegExp) {
  const { child, output, ended } = startTakt(args, { ...process.env, TAKT_LOG_LEVEL: "info", ...env });
  const hasEnded = () => child.exitCode !== null || child.signalCode !== null;
  const printed = () => output.stdout + output.stderr;
  await eventually(() => ready.test(printed()) || hasEnded(), 170_000).catch((error) => {
    child.kill("SIGKILL");
    throw new Error(`takt ${args[0]} did not start:\n${printed()}`, { cause: error });
  });
  if (!ready.test(printed())) throw new Error(`takt ${args[0]} ended at once:\n${printed()}`);
  return {
    child,
    output,
    /** Its log so far, with that of its children. */
    logs: () =>
      output.stderr
        .split("\n")
        .slice(0, -1)
        .filter((line) => line.startsWith('{"level"'))
        .map((line) => JSON.parse(line)),
    /** Resolves once it and its children are gone. */
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}
