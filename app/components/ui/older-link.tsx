import type { ReactNode } from "react";
import { LinkButton } from "./button.tsx";

/** Leads to the next page of a newest-first list. `query` holds the filters to keep. */
export function OlderLink({
  cursor,
  query = {},
}: {
  cursor: string | null;
  query?: Record<string, string>;
}): ReactNode {
  if (cursor === null) return null;
  return (
    <LinkButton className="self-center" href={`?${new URLSearchParams({ ...query, cursor })}`}>
      Older
    </LinkButton>
  );
}
