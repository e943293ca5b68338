import type { ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { Notice } from "@/app/components/ui/notice.tsx";
import type { ImportSummary } from "@/lib/exchange/import/summary.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";

/** What the files come to, so that a misreading shows before it is imported. */
export function DataSummary({ summary, warnings }: ImportSummary): ReactNode {
  if (summary.length === 0) return null;
  return (
    <Card title="What this says">
      <dl className="grid gap-x-6 gap-y-1 sm:grid-cols-[max-content_1fr]">
        {summary.map(({ table, text }) => (
          <div key={table} className="contents">
            <dt className="text-muted">{TABLES[table].label}</dt>
            <dd>{text}.</dd>
          </div>
        ))}
      </dl>
      {warnings.length > 0 && (
        <div className="mt-3">
          <Notice tone="warn" title="Check this before you import">
            {warnings.map(({ code, message }) => (
              <p key={code}>{message}</p>
            ))}
          </Notice>
        </div>
      )}
    </Card>
  );
}
