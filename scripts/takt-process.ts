// `takt` commands as child processes, for the tests, scripts and benchmarks that drive a real install.
import { spawn, type ChildProcess } from "node:child_process";
import { packagePath } from "../lib/runtime/paths.ts";
import { within } from "../lib/runtime/timing.ts";

export interface ProcessOptions {
  /** The entry point of another install than this one. */
  takt?: string;
  args?: string[];
  cwd?: string;
  /** Settings on top of this process's own. Undefined takes one away. */
  env?: Record<string, string | undefined>;
  /** Ends it with this process. */
  tied?: boolean;
}

interface Printed {
  stdout: string;
  stderr: string;
}

export interface TaktProcess {
  child: ChildProcess;
  /** What it and its children have printed so far, by stream and together. */
  printed: Printed;
  output(): string;
  /** Resolves once it and its children are gone. */
  ended: Promise<Printed & { code: number | null }>;
  stop(signal?: NodeJS.Signals): TaktProcess["ended"];
}

/** Enough for a server that must first build the web app on a busy machine. */
const START_MS = 600_000;

export function spawnTakt({
  takt = packagePath("bin", "takt.js"),
  args = [],
  cwd,
  env,
  tied = false,
}: ProcessOptions): TaktProcess {
  const child = spawn(process.execPath, [takt, ...args], {
    cwd,
    env: { ...process.env, ...env },
    // A long-lived command stops when its channel closes.
    stdio: ["ignore", "pipe", "pipe", ...(tied ? (["ipc"] as const) : [])],
  });
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => (printed[stream] += text));
  }
  const ended: TaktProcess["ended"] = new Promise((resolve) =>
    child.once("close", (code) => resolve({ code, ...printed })),
  );
  return {
    child,
    printed,
    output: () => printed.stderr + printed.stdout,
    ended,
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}

/** A long-lived command, once it has printed or logged `ready`. */
export async function startCommand(
  command: string,
  ready: RegExp,
  { args = [], env, ...options }: ProcessOptions = {},
): Promise<TaktProcess> {
  const started = spawnTakt({
    ...options,
    args: [command, ...args],
    env: { TAKT_LOG_LEVEL: "info", ...env },
  });
  const { child, output, ended } = started;
  const isReady = new Promise<void>((resolve, reject) => {
    const look = (): void => {
      if (!ready.test(output())) return;
      for (const stream of [child.stdout, child.stderr]) stream?.off("data", look);
      resolve();
    };
    for (const stream of [child.stdout, child.stderr]) stream?.on("data", look);
    void ended.then(() => reject(new Error("It ended")));
  });
  await within(START_MS, isReady).catch((cause: unknown) => {
    child.kill("SIGKILL");
    throw new Error(`takt ${command} did not start:\n${output()}`, { cause });
  });
  return started;
}

/** `takt serve` on a free port. `link` is the one that it printed. */
export async function startServer({ args = [], ...options }: ProcessOptions = {}): Promise<
  TaktProcess & { url: string; link: string }
> {
  const ready = /Takt is running[^]*?(http\S+)\n/;
  const server = await startCommand("serve", ready, { ...options, args: ["--port", "0", ...args] });
  const link = ready.exec(server.printed.stdout)?.[1] ?? "";
  return { ...server, link, url: new URL(link).origin };
}
