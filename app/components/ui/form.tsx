"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import type { ActionFailure } from "./action-result.ts";
import { Notice } from "./notice.tsx";

interface FormProps {
  /** Gets the text of each named field. What was typed stays in place, whatever the outcome. */
  onSubmit(values: Record<string, string>): void;
  className?: string;
  children: ReactNode;
}

export function Form({ onSubmit, className, children }: FormProps): ReactNode {
  return (
    <form
      // Should the form be sent before its script has loaded, a password must not land in the address.
      method="post"
      className={clsx("flex flex-col gap-3", className)}
      onSubmit={(event) => {
        event.preventDefault();
        const entries = [...new FormData(event.currentTarget)];
        onSubmit(
          Object.fromEntries(
            entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
          ),
        );
      }}
    >
      {children}
    </form>
  );
}

interface FailureNoticeProps {
  failure: ActionFailure | undefined;
  /** The paths whose faults the form shows beside their fields. */
  shownAt?: readonly string[];
}

export function FailureNotice({ failure, shownAt = [] }: FailureNoticeProps): ReactNode {
  if (!failure) return null;
  if (failure.issues.length === 0) return <Notice tone="bad">{failure.message}</Notice>;
  const issues = failure.issues.filter((issue) => !shownAt.includes(issue.path));
  if (issues.length === 0) return null;
  return (
    <Notice tone="bad">
      <ul className="max-h-48 overflow-y-auto">
        {issues.map(({ path, message }, index) => (
          <li key={index}>
            {path && <code className="text-xs font-semibold">{path}: </code>}
            {message}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
