import type { InputIssue } from "@/lib/engines/input-error.ts";

/** A route's refusal, or no answer at all. */
export class RequestFailure extends Error {
  code = "unreachable";
  issues: InputIssue[] = [];
  details?: unknown;
}

/** Calls one of our own routes. Throws a RequestFailure whose message is fit to show. */
export async function requestJson<Result>(url: string, init?: RequestInit): Promise<Result> {
  const response = await fetch(url, init).catch(() => undefined);
  const body: unknown = await response?.json().catch(() => undefined);
  if (response?.ok && body !== undefined) return body as Result;
  const failure = new RequestFailure("The server did not answer. Check your connection and try again.");
  Object.assign(failure, (body as { error?: Partial<RequestFailure> } | undefined)?.error);
  if (response?.status === 401)
    failure.message = "You are signed out. Sign in again in another tab, then try again.";
  throw failure;
}
