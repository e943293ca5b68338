import type { InputIssue } from "@/lib/engines/input-error.ts";

export interface ActionFailure {
  ok: false;
  /** What kind of refusal this is, such as `invalid`, `forbidden` or `conflict`. */
  code: string;
  message: string;
  issues: InputIssue[];
  /** An AppError's details, such as the row as a colleague has just saved it. */
  details?: unknown;
}

/** What every server action returns: Next.js hides the message of a thrown error in production. */
export type ActionResult<Value = void> = { ok: true; value: Value } | ActionFailure;
