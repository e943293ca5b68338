import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { TableList } from "./table-list.tsx";

interface DataLayoutProps {
  params: Promise<{ plantId: string }>;
  children: ReactNode;
}

export default async function DataLayout({ params, children }: DataLayoutProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { plantId } = await params;
  const counts = await orNotFound(countRows({ actor, plantId }));
  return (
    <div className="md:flex">
      <TableList plantId={plantId} counts={counts} />
      <div className="min-w-0 flex-1">{children}</div>
    </div>
  );
}
