import { Grid3x3, List, Upload } from "lucide-react";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { PageHeader } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { unusedColumns } from "@/lib/plant/rows/unused-columns.ts";
import { isTableName, TABLES } from "@/lib/plant/tables/tables.ts";
import { ChangeoverEditor } from "../_matrix/changeover-editor.tsx";
import { ForecastEditor } from "../_matrix/forecast-editor.tsx";
import { TableEditor } from "../_table/table-editor.tsx";
import { ExportMenu } from "../export-menu.tsx";
import { tableUrl } from "../rows-client.ts";
import { hasMatrix, loadMachines } from "./matrix-choice.ts";
import { loadFirstPage, readTableLink, type SearchParams } from "./table-link.ts";

interface TablePageProps {
  params: Promise<{ plantId: string; table: string }>;
  searchParams: Promise<SearchParams>;
}

export async function generateMetadata({ params }: TablePageProps): Promise<Metadata> {
  const { table } = await params;
  return { title: isTableName(table) ? TABLES[table].label : "Data" };
}

export default async function TablePage({ params, searchParams }: TablePageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const [{ plantId, table }, asked] = await Promise.all([params, searchParams]);
  if (!isTableName(table)) notFound();
  const { timeZone, currency } = (await orNotFound(getPlant({ actor, plantId }))).settings;
  const address = { plantId, table };
  const link = readTableLink(address, asked);
  const canEdit = hasRole(actor, "planner", plantId);
  const mayBeMatrix = await hasMatrix(actor, address);
  // A link to certain rows needs the list.
  const asMatrix = mayBeMatrix && Object.keys(asked).length === 0;

  const actions = (
    <>
      {mayBeMatrix && (
        <LinkButton href={`${tableUrl(address)}${asMatrix ? "?view=list" : ""}`}>
          {asMatrix ? <List /> : <Grid3x3 />} Show as a {asMatrix ? "list" : "matrix"}
        </LinkButton>
      )}
      {canEdit && (
        <LinkButton href={`/plants/${plantId}/import?table=${table}`}>
          <Upload /> Import
        </LinkButton>
      )}
      <ExportMenu {...address} />
    </>
  );
  return (
    <div className="flex h-dvh flex-col gap-3 p-4 md:pt-5">
      <PageHeader title={TABLES[table].label} description={TABLES[table].help} actions={actions} />
      {asMatrix ? (
        table === "demand" ? (
          <ForecastEditor plantId={plantId} canEdit={canEdit} />
        ) : (
          <ChangeoverEditor
            plantId={plantId}
            {...await loadMachines(actor, plantId)}
            currency={currency}
            canEdit={canEdit}
          />
        )
      ) : (
        <TableEditor
          key={JSON.stringify([address, link])}
          {...address}
          first={await loadFirstPage(actor, address, link)}
          filters={link.filters}
          column={link.column}
          unused={await unusedColumns({ actor, ...address })}
          settings={{ timeZone, currency }}
          canEdit={canEdit}
        />
      )}
    </div>
  );
}
