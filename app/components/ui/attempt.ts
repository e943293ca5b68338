import { unstable_rethrow } from "next/navigation";
import { describeFailure } from "@/lib/runtime/describe-failure.ts";
import type { ActionResult } from "./action-result.ts";

/** Runs the body of a server action and turns a refusal into a result that the screen can show. */
export async function attempt<Value>(work: () => Promise<Value>): Promise<ActionResult<Value>> {
  try {
    return { ok: true, value: await work() };
  } catch (error) {
    unstable_rethrow(error);
    const { code, message, issues = [], details } = describeFailure(error);
    return { ok: false, code, message, issues, details };
  }
}
