// Next.js answers 500 for any page that throws. Where the database is the cause, proxies and monitors should see 503.
import type { ServerResponse } from "node:http";
import { isDatabaseDown } from "../database.ts";
import { singleton } from "../singleton.ts";

const latest = (): { at: number } => singleton("outage", () => ({ at: -Infinity }));

/** Rethrows the error. */
export function noteOutage(error: unknown): never {
  if (isDatabaseDown(error)) latest().at = performance.now();
  throw error;
}

export function showOutageInStatus(response: ServerResponse): void {
  const began = performance.now();
  const writeHead = response.writeHead.bind(response) as (...args: unknown[]) => ServerResponse;
  response.writeHead = (status: number, ...rest: unknown[]) =>
    writeHead(status === 500 && latest().at >= began ? 503 : status, ...rest);
}
