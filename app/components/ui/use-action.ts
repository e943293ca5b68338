"use client";

import { unstable_rethrow } from "next/navigation";
import { useState, useTransition } from "react";
import type { ActionFailure, ActionResult } from "./action-result.ts";
import { toast } from "./toast.tsx";

const NO_ANSWER: ActionFailure = {
  ok: false,
  code: "unreachable",
  message: "The server did not answer. Check your connection and try again.",
  issues: [],
};

interface ActionOptions<Value> {
  onDone?(value: Value): void;
  /** Shows a failure as a toast, for a lone button that has no room for a FailureNotice. */
  toastFailure?: boolean;
}

export interface Action<Input extends unknown[]> {
  run(...input: Input): void;
  pending: boolean;
  failure: ActionFailure | undefined;
  /** The fault in one field, for Field's `error`. */
  errorAt(path: string): string | undefined;
}

/** Calls a server action and keeps its pending state and its failure. */
export function useAction<Input extends unknown[], Value>(
  action: (...input: Input) => Promise<ActionResult<Value>>,
  { onDone, toastFailure }: ActionOptions<Value> = {},
): Action<Input> {
  const [pending, startTransition] = useTransition();
  const [failure, setFailure] = useState<ActionFailure>();

  function run(...input: Input): void {
    startTransition(async () => {
      const result = await action(...input).catch((error: unknown) => {
        unstable_rethrow(error);
        return NO_ANSWER;
      });
      setFailure(result.ok ? undefined : result);
      if (result.ok) onDone?.(result.value);
      else if (toastFailure) toast(result.message, "bad");
    });
  }

  return {
    run,
    pending,
    failure,
    errorAt: (path) => failure?.issues.find((issue) => issue.path === path)?.message,
  };
}
