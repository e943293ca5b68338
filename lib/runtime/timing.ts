import { setTimeout as sleep } from "node:timers/promises";
import { log } from "./log.ts";

/** Stops waiting after `ms`. The work itself goes on, and its late failure is ignored. */
export async function within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error(`No answer within ${ms} ms`)), ms);
  });
  return Promise.race([work, timeout]).finally(() => clearTimeout(timer));
}

/** Does `work` now, and again `ms` after each time it ends, until `signal` aborts. Failures are logged. */
export async function repeat(
  { name, ms, signal }: { name: string; ms: number; signal: AbortSignal },
  work: () => Promise<unknown>,
): Promise<void> {
  while (!signal.aborted) {
    await work().catch((err: unknown) => log().warn({ err }, `${name} failed and will be tried again`));
    await sleep(ms, undefined, { signal }).catch(() => {});
  }
}
