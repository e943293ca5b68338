import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";
import { TableList } from "./table-list.tsx";

interface DataLayoutProps {
  params: Promise<{ plantId: string }>;
  children: ReactNode;
}

export default async function DataLayout({ params, children }: DataLayoutProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { plantId } = await params;
  const counts = await orNotFound(countRows({ actor, plantId }));
  const { items: runs } = await listRuns({ actor, plantId, limit: 1 });
  return (
    <div className="md:flex">
      <TableList
        plantId={plantId}
        counts={counts}
        isNew={runs.length === 0 && hasRole(actor, "planner", plantId)}
      />
      <div className="min-w-0 flex-1">{children}</div>
    </div>
  );
}
