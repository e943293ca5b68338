// What the web server does to every request before the app sees it.
import { randomBytes } from "node:crypto";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { AppError } from "../app-error.ts";
import { settings } from "../settings.ts";

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);
/** All that a stranger may send to a page is a sign-in form. */
const MOST_ANONYMOUS_BYTES = 64 * 2 ** 10;

/** For one answer only, since the policy holds a nonce. */
export function securityHeaders(dev: boolean): Record<string, string> {
  const policy = [
    "default-src 'self'",
    // Next.js hands its data to the page in inline scripts, and marks them with the nonce.
    `script-src 'self' 'nonce-${randomBytes(16).toString("base64")}'${dev ? " 'unsafe-eval'" : ""}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return {
    "content-security-policy": policy.join("; "),
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "permissions-policy": "camera=(), microphone=(), geolocation=()",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    ...(settings().TAKT_URL?.startsWith("https:") && { "strict-transport-security": "max-age=31536000" }),
  };
}

export async function refusalOf(
  { method = "GET", url = "/", headers }: IncomingMessage,
  isSignedIn: (credentials: Headers) => Promise<boolean>,
): Promise<AppError | undefined> {
  if (!isWellFormed(url)) return new AppError("not-found", "There is nothing at this address.");
  if (SAFE_METHODS.has(method)) return undefined;
  const { authorization = "", cookie = "" } = headers;
  // A page cannot make a browser send a token to another origin, but it can make it send cookies.
  const onlyToken = /^Bearer /i.test(authorization) && !cookie;
  if (!onlyToken && isFromAnotherOrigin(headers)) {
    return new AppError(
      "forbidden",
      "This request came from another site. If Takt is behind a proxy, set TAKT_URL.",
    );
  }
  const length = Number(headers["content-length"] ?? 0);
  const mostBytes = settings().TAKT_MAX_BODY_MB * 2 ** 20;
  if (length > mostBytes) return AppError.tooLarge(mostBytes);
  // Routes ask who it is before they read a body, but Next.js reads a server action's first.
  const mayBeLarge = length > MOST_ANONYMOUS_BYTES || headers["transfer-encoding"] !== undefined;
  if (!mayBeLarge || (url.startsWith("/api/") && !headers["next-action"])) return undefined;
  if (await isSignedIn(new Headers({ authorization, cookie }))) return undefined;
  return new AppError("unauthenticated", "Sign in first.");
}

/** Next.js fails on a broken escape in a path, and PostgreSQL on a NUL anywhere. */
function isWellFormed(url: string): boolean {
  try {
    decodeURIComponent(url.split("?")[0]);
    return !url.includes("%00");
  } catch {
    return false;
  }
}

function isFromAnotherOrigin({ origin, host, "sec-fetch-site": site }: IncomingHttpHeaders): boolean {
  if (origin === undefined) return site === "cross-site" || site === "same-site";
  if (!URL.canParse(origin)) return true;
  return new URL(origin).host !== host?.toLowerCase() && !isPublicOrigin(origin);
}

export function isPublicOrigin(origin: string | undefined): boolean {
  const { TAKT_URL } = settings();
  return TAKT_URL !== undefined && new URL(TAKT_URL).origin === origin;
}

/** A proxy adds the address that it saw to the end of X-Forwarded-For; the rest is whatever the client claims. */
export function addressOf({ headers, socket }: IncomingMessage): string {
  const forwarded = settings().TAKT_TRUST_PROXY ? String(headers["x-forwarded-for"] ?? "") : "";
  const last = forwarded.split(",").at(-1)?.trim().slice(0, 64) ?? "";
  // Some proxies add the port, which differs with each connection of one client.
  return last.replace(/^(?:\[(.+)\]|([^:]+))(?::\d+)?$/, "$1$2") || (socket.remoteAddress ?? "unknown");
}
