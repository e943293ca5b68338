import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

let compiled: Promise<WebAssembly.Module | undefined> | undefined;

/**
 * V8 shares machine code among all modules of the same bytes, for as long as one of them lives. Holding one here
 * gives each later solve of this process the code that earlier threads have optimised.
 */
export function keepHighsCompiled(): void {
  compiled ??= readFile(createRequire(import.meta.url).resolve("highs/runtime"))
    .then((bytes) => WebAssembly.compile(bytes))
    // A thread that needs HiGHS meets the same fault, and reports it.
    .catch(() => undefined);
}
