import type { ReactNode } from "react";
import { KIND_LABELS } from "@/lib/engines/kinds.ts";
import type { Plant } from "@/lib/plant/plants/get-plant.ts";
import { publicationNumbers } from "@/lib/runs/publishing/publication-numbers.ts";
import { isFinished, type Run } from "@/lib/runs/run.ts";
import { formatKpi, formatSeconds } from "../ui/format.ts";
import { KeepFresh } from "./keep-fresh.tsx";
import { methodLabel } from "./method-label.ts";
import { RunRows, type RunRow } from "./run-rows.tsx";
import { describeStatus, formatGap, gapPercent, PURPOSE_LABELS } from "./run-wording.ts";

const LISTED_KPIS = 3;

interface RunsTableProps {
  runs: Run[];
  /** For their currencies and time zones. */
  plants: Plant[];
  /** The runs are of several plants, so each row names its own. */
  mixed?: boolean;
  mayDelete?(run: Run): boolean;
}

/** The server sends only the words of each row: its markup is twice the bytes, on every refresh. */
export async function RunsTable({ runs, plants, mixed, mayDelete }: RunsTableProps): Promise<ReactNode> {
  const numbers = await publicationNumbers(runs);

  function describe(run: Run): RunRow {
    const settings = plants.find(({ id }) => id === run.plantId)?.settings;
    const gap = gapPercent(run);
    const source = mixed && (run.plantName ?? `Uploaded: ${run.name}`);
    return {
      id: run.id,
      level: KIND_LABELS[run.kind],
      about: [source, run.purpose !== "plan" && PURPOSE_LABELS[run.purpose], run.note]
        .filter(Boolean)
        .join(" · "),
      status: numbers.has(run.id)
        ? { tone: "accent", label: `Published no. ${numbers.get(run.id)}` }
        : describeStatus(run),
      figures: run.kpis.slice(0, LISTED_KPIS).map((kpi) => [kpi.label, formatKpi(kpi, settings?.currency)]),
      proof: run.planStatus === "optimal" ? "Best possible" : gap === null ? "–" : formatGap(gap),
      method: methodLabel(run),
      time: formatSeconds(run.seconds),
      askedAt: run.createdAt,
      askedBy: run.requestedByName,
      timeZone: settings?.timeZone,
      deletable: isFinished(run) && !numbers.has(run.id) && Boolean(mayDelete?.(run)),
    };
  }

  return (
    <>
      {!runs.every(isFinished) && <KeepFresh />}
      <RunRows rows={runs.map(describe)} />
    </>
  );
}
