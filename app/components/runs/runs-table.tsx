import Link from "next/link";
import type { ReactNode } from "react";
import { KIND_LABELS } from "@/lib/engines/kinds.ts";
import type { Plant } from "@/lib/plant/plants/get-plant.ts";
import { isFinished, type Run } from "@/lib/runs/run.ts";
import { formatKpi, formatSeconds } from "../ui/format.ts";
import { Moment } from "../ui/moment.tsx";
import { Table, TableHead } from "../ui/table.tsx";
import { KeepFresh } from "./keep-fresh.tsx";
import { methodLabel } from "./method-label.ts";
import { RunStatusBadge } from "./run-status-badge.tsx";
import { formatGap, gapPercent, PURPOSE_LABELS } from "./run-wording.ts";

const LISTED_KPIS = 3;

interface RunsTableProps {
  runs: Run[];
  /** For their currencies and time zones. */
  plants: Plant[];
  /** The runs are of several plants, so each row names its own. */
  mixed?: boolean;
}

export function RunsTable({ runs, plants, mixed }: RunsTableProps): ReactNode {
  return (
    <>
      {!runs.every(isFinished) && <KeepFresh />}
      <Table label="Runs">
        <TableHead headings={["Run", "Status", "Figures", "Proven within", "Method", "Asked"]} />
        <tbody>
          {runs.map((run) => (
            <RunRow
              key={run.id}
              run={run}
              plant={plants.find(({ id }) => id === run.plantId)}
              mixed={mixed}
            />
          ))}
        </tbody>
      </Table>
    </>
  );
}

function RunRow({ run, plant, mixed }: { run: Run; plant: Plant | undefined; mixed?: boolean }): ReactNode {
  const gap = gapPercent(run);
  const source = mixed && (run.plantName ?? `Uploaded: ${run.name}`);
  const about = [source, run.purpose !== "plan" && PURPOSE_LABELS[run.purpose], run.note]
    .filter(Boolean)
    .join(" · ");
  return (
    <tr className="relative whitespace-nowrap">
      <th scope="row" className="max-w-64">
        <Link
          href={`/runs/${run.id}`}
          prefetch={false}
          className="after:absolute after:inset-0 hover:text-accent"
        >
          {KIND_LABELS[run.kind]}
        </Link>
        <span className="block truncate text-xs font-normal text-muted">{about}</span>
      </th>
      <td>
        <RunStatusBadge run={run} />
      </td>
      <td>
        <dl className="flex gap-3">
          {run.kpis.slice(0, LISTED_KPIS).map((kpi) => (
            <div key={kpi.key} className="flex min-w-32 flex-col-reverse">
              <dt className="text-xs text-faint">{kpi.label}</dt>
              <dd>{formatKpi(kpi, plant?.settings.currency)}</dd>
            </div>
          ))}
        </dl>
      </td>
      <td>{run.planStatus === "optimal" ? "Best possible" : gap === null ? "–" : formatGap(gap)}</td>
      <td>
        {methodLabel(run)}
        <span className="block text-xs text-faint">{formatSeconds(run.seconds)}</span>
      </td>
      <td>
        <Moment at={run.createdAt} timeZone={plant?.settings.timeZone} />
        <span className="block max-w-40 truncate text-xs text-faint">{run.requestedByName}</span>
      </td>
    </tr>
  );
}
