import Link from "next/link";
import type { ReactNode } from "react";
import { Disclosure } from "@/app/components/ui/disclosure.tsx";
import { formatCount } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import type { ReadinessIssue } from "@/lib/plant/readiness/check-plant.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";

/** More warnings than this start folded, so that the plan stays in view. */
const MOST_OPEN_WARNINGS = 2;

interface ReadinessProps {
  plantId: string;
  issues: ReadinessIssue[];
}

export function ReadinessNotices({ plantId, issues }: ReadinessProps): ReactNode {
  const errors = issues.filter(({ severity }) => severity === "error");
  const warnings = issues.filter(({ severity }) => severity === "warning");
  return (
    <>
      {errors.length > 0 && (
        <Notice tone="bad" title="The data is not ready for this plan">
          <Issues plantId={plantId} issues={errors} />
        </Notice>
      )}
      {warnings.length > MOST_OPEN_WARNINGS ? (
        <Notice tone="warn">
          <Disclosure summary={`${formatCount(warnings.length, "thing")} in the data may be worth a look`}>
            <Issues plantId={plantId} issues={warnings} />
          </Disclosure>
        </Notice>
      ) : (
        warnings.length > 0 && (
          <Notice tone="warn">
            <Issues plantId={plantId} issues={warnings} />
          </Notice>
        )
      )}
    </>
  );
}

function Issues({ plantId, issues }: ReadinessProps): ReactNode {
  return (
    <ul className="space-y-0.5">
      {issues.map(({ message, table, rowId, column }, index) => {
        const query = new URLSearchParams({
          ...(rowId !== undefined && { row: String(rowId) }),
          ...(column && { column }),
        });
        return (
          <li key={index}>
            {message}{" "}
            {table && (
              <Link
                href={`/plants/${plantId}/data/${table}?${query}`}
                prefetch={false}
                className="link whitespace-nowrap"
              >
                {rowId !== undefined
                  ? "Open the row"
                  : `Open ${table === "settings" ? table : TABLES[table].label.toLowerCase()}`}
              </Link>
            )}
          </li>
        );
      })}
    </ul>
  );
}
