import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";

/** Holds the place of something that is on its way. */
export function Working({ children }: { children: ReactNode }): ReactNode {
  return (
    <output className="flex items-center justify-center gap-2 py-12 text-muted">
      <LoaderCircle className="size-4 animate-spin" />
      {children}
    </output>
  );
}
