import { InputError, type InputIssue } from "../engines/input-error.ts";
import { AppError, type AppErrorCode } from "./app-error.ts";
import { isDatabaseDown, lostRace } from "./database.ts";
import { log } from "./log.ts";

export interface Failure {
  code: AppErrorCode | "invalid" | "internal";
  message: string;
  issues?: InputIssue[];
  details?: unknown;
}

/** What to tell the user of something that a use case threw. A fault of Takt's own is logged, and not shown. */
export function describeFailure(error: unknown): Failure {
  if (error instanceof InputError) return { code: "invalid", message: error.message, issues: error.issues };
  if (error instanceof AppError) return { code: error.code, message: error.message, details: error.details };
  if (lostRace(error)) {
    log().warn({ err: error }, "A request lost a race with another");
    const message = "Something that this needs has just been changed or deleted. Look again, and retry.";
    return { code: "conflict", message };
  }
  log().error({ err: error }, "A request failed");
  return isDatabaseDown(error)
    ? describeFailure(AppError.databaseDown())
    : { code: "internal", message: "Something went wrong in Takt. Its log has the cause." };
}
