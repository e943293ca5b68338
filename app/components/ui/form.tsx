"use client";

import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import type { ActionFailure } from "./action-result.ts";
import { Button } from "./button.tsx";
import { Notice } from "./notice.tsx";
import { useHydrated } from "./use-hydrated.ts";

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

/** Disabled until the page's script can handle the form, so that an early press is not lost. */
export function SubmitButton({ disabled, ...rest }: ComponentProps<typeof Button>): ReactNode {
  const hydrated = useHydrated();
  return <Button type="submit" variant="primary" disabled={disabled || !hydrated} {...rest} />;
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
      <ul>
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
