import { unstable_rethrow } from "next/navigation";
import { InputError } from "@/lib/engines/input-error.ts";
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
    throw error;
  }
}
