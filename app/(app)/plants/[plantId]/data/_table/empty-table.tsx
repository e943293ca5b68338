import { Table2, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass, LinkButton } from "@/app/components/ui/button.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import type { TableAddress } from "../rows-client.ts";

export function EmptyTable({
  plantId,
  table,
  narrowed,
  canEdit,
}: TableAddress & { narrowed: boolean; canEdit: boolean }): ReactNode {
  const actions = (
    <>
      <LinkButton variant="primary" href={`/plants/${plantId}/import?table=${table}`}>
        <Upload /> Import a file
      </LinkButton>
      <a download href={`/files/templates/${table}`} className={buttonClass()}>
        Download the template
      </a>
    </>
  );
  return (
    <div className="pointer-events-none absolute inset-x-0 top-24 [&_a]:pointer-events-auto">
      {narrowed ? (
        <EmptyState title="No row matches">Change the search or the filters.</EmptyState>
      ) : (
        <EmptyState
          icon={<Table2 />}
          title={`No ${TABLES[table].label.toLowerCase()} yet`}
          action={canEdit && actions}
        >
          {canEdit
            ? "Type in the row above, or copy rows in Excel with their headings and paste them here."
            : "A planner can add them."}
        </EmptyState>
      )}
    </div>
  );
}
