import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { log } from "../log.ts";
import { metrics } from "../metrics.ts";

const SLOW_SECONDS = 5;

/** Times the request and logs it when it ends: at debug level, unless it failed or was slow. */
export function observeRequest(request: IncomingMessage, response: ServerResponse, address: string): void {
  const began = performance.now();
  const requestId = randomUUID();
  const { method = "GET" } = request;
  // The link to join is a secret.
  const path = (request.url ?? "/").split("?")[0].replace(/^\/join\/.*/, "/join/…");
  response.setHeader("x-request-id", requestId);
  response.once("close", () => {
    const seconds = Math.round(performance.now() - began) / 1000;
    const { statusCode: status } = response;
    const isStream = String(response.getHeader("content-type")).startsWith("text/event-stream");
    const area = path.startsWith("/api/") ? "api" : path.startsWith("/_next/") ? "asset" : "page";
    if (!isStream) metrics().requestSeconds.observe({ method, area, status }, seconds);
    const level = status >= 500 || (seconds > SLOW_SECONDS && !isStream) ? "warn" : "debug";
    log()[level]({ requestId, method, path, status, seconds, address }, "Request");
  });
}
