// The entry point of a thread of `runOffThread`.
import { pathToFileURL } from "node:url";
import { parentPort } from "node:worker_threads";
import { InputError, type InputIssue } from "../../engines/input-error.ts";

export interface Call {
  file: string;
  name: string;
  args: unknown[];
}

export type Answer = { result: unknown } | { issues: InputIssue[] };

async function answer({ file, name, args }: Call): Promise<Answer> {
  const module = (await import(pathToFileURL(file).href)) as Record<string, (...args: unknown[]) => unknown>;
  try {
    return { result: await module[name](...args) };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues };
    throw error;
  }
}

parentPort?.on("message", async (call: Call) => parentPort?.postMessage(await answer(call)));
