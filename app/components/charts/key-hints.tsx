import type { ReactNode } from "react";

/** What each key does, in one quiet line. */
export function KeyHints({ lead, hints }: { lead?: string; hints: Record<string, string> }): ReactNode {
  return (
    <p className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted print:hidden">
      {lead}
      {Object.entries(hints).map(([keys, action]) => (
        <span key={keys}>
          <kbd className="rounded border bg-sunken px-1 font-sans text-2xs">{keys}</kbd> {action}
        </span>
      ))}
    </p>
  );
}
