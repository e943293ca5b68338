// Long-lived `takt` commands, for the scripts and benchmarks that drive a real install.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../lib/runtime/paths.ts";

export interface ProcessOptions {
  /** The entry point of another install than this one. */
  takt?: string;
  args?: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export interface TaktProcess {
  /** All that it has printed so far. */
  output(): string;
  stop(): Promise<void>;
}

/** Resolves once the command has printed `ready`. */
export async function startCommand(
  command: string,
  ready: RegExp,
  options: ProcessOptions,
): Promise<TaktProcess> {
  const { takt = packagePath("bin", "takt.js"), args = [], cwd, env } = options;
  const child = spawn(process.execPath, [takt, command, ...args], {
    cwd,
    env,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  let output = "";
  await new Promise<void>((resolve, reject) => {
    let isReady = false;
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        output += text;
        if ((isReady ||= ready.test(output))) resolve();
      });
    }
    void closed.then(() => reject(new Error(`takt ${command} ended:\n${output}`)));
  });
  return {
    output: () => output,
    async stop() {
      child.kill("SIGTERM");
      await closed;
    },
  };
}

/** `link` is the one that the server printed. */
export async function startServer(
  options: ProcessOptions,
): Promise<TaktProcess & { url: string; link: string }> {
  const ready = /Takt is running[^]*?(http\S+)\n/;
  const server = await startCommand("serve", ready, {
    ...options,
    args: ["--port", "0", ...(options.args ?? [])],
  });
  const link = ready.exec(server.output())?.[1] ?? "";
  return { ...server, link, url: new URL(link).origin };
}
