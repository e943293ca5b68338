"use client";

import type { ReactNode } from "react";
import { formatDate, type DateStyle, type Instant } from "./format-date.ts";
import { useHydrated } from "./use-hydrated.ts";

/** The reader's own time zone; UTC on the server and while hydrating. */
function useBrowserTimeZone(): string {
  return useHydrated() ? Intl.DateTimeFormat().resolvedOptions().timeZone : "UTC";
}

interface MomentProps {
  at: Instant;
  /** The plant's, where there is one; otherwise the reader's. */
  timeZone?: string | null;
  format?: DateStyle;
}

export function Moment({ at, timeZone, format = "dateTime" }: MomentProps): ReactNode {
  const ownZone = useBrowserTimeZone();
  const zone = timeZone ?? ownZone;
  return (
    <time dateTime={new Date(at).toISOString()} title={zone} className="whitespace-nowrap">
      {formatDate(at, zone, format)}
    </time>
  );
}
