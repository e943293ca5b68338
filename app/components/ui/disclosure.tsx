import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

/** Folds away what few need. Form fields inside are sent whether it is open or not. */
export function Disclosure({
  summary,
  open,
  children,
}: {
  summary: ReactNode;
  open?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <details open={open} className="group/disclosure print:not-open:hidden">
      <summary className="flex w-fit list-none items-center gap-1 rounded text-xs font-medium text-muted hover:text-ink">
        <ChevronRight className="size-3.5 transition-transform group-open/disclosure:rotate-90" />
        {summary}
      </summary>
      <div className="pt-3">{children}</div>
    </details>
  );
}
