import type { ReactNode } from "react";

export function ProductSwatch({ colour }: { colour: string }): ReactNode {
  return (
    <span aria-hidden className="inline-block size-2.5 shrink-0 rounded-xs" style={{ background: colour }} />
  );
}
