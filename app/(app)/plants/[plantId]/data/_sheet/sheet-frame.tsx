import type { ReactNode } from "react";
import { KeyHints } from "@/app/components/charts/key-hints.tsx";

interface SheetFrameProps {
  toolbar: ReactNode;
  /** Below the sheet, where they push no cell from under the pointer. */
  notices: ReactNode;
  help: ReactNode;
  sum: ReactNode;
  canEdit: boolean;
  children: ReactNode;
}

const HINTS = { Enter: "edit", "Ctrl V": "paste from Excel", "Ctrl D": "fill down", "Ctrl Z": "undo" };

export function SheetFrame({ toolbar, notices, help, sum, canEdit, children }: SheetFrameProps): ReactNode {
  return (
    <div className="flex min-h-0 flex-1 flex-col overflow-hidden rounded-lg border bg-surface">
      <div className="flex flex-wrap items-center gap-2 border-b p-2">{toolbar}</div>
      <div className="relative flex min-h-0 flex-1 flex-col">{children}</div>
      <div className="flex flex-col gap-2 border-t p-2 empty:hidden">{notices}</div>
      <div className="flex items-center gap-4 border-t bg-sunken px-3 py-1.5 text-xs text-muted">
        <p className="min-w-0 flex-1 truncate">{help}</p>
        {sum}
        {canEdit && (
          <div className="max-xl:hidden">
            <KeyHints hints={HINTS} />
          </div>
        )}
      </div>
    </div>
  );
}
