import { unstable_rethrow } from "next/navigation";
import { InputError } from "@/lib/engines/input-error.ts";
import { AppError } from "@/lib/runtime/app-error.ts";
import { isDatabaseDown } from "@/lib/runtime/database.ts";
import { log } from "@/lib/runtime/log.ts";
import type { ActionResult } from "./action-result.ts";

/** Runs the body of a server action and turns a refusal into a result that the screen can show. */
export async function attempt<Value>(work: () => Promise<Value>): Promise<ActionResult<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    unstable_rethrow(error);
    if (error instanceof InputError) {
      return { ok: false, code: "invalid", message: error.message, issues: error.issues };
    }
    if (error instanceof AppError) {
      return { ok: false, code: error.code, message: error.message, issues: [], details: error.details };
    }
    log().error({ err: error }, "An action failed");
    return isDatabaseDown(error)
      ? {
          ok: false,
          code: "unavailable",
          message: "The database is not answering. Try again shortly.",
          issues: [],
        }
      : {
          ok: false,
          code: "internal",
          message: "Something went wrong in Takt. Its log has the cause.",
          issues: [],
        };
  }
}
