import type { ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { formatHours, formatPercent } from "@/app/components/ui/format.ts";
import { SortableTable, type SortableColumn } from "@/app/components/ui/sortable-table.tsx";
import { MACHINE_MEASURES } from "@/lib/engines/shop/measures.ts";
import type { MachineView, Schedule } from "../schedule.ts";

const HOURS = Object.entries({ processing: "Work", ...MACHINE_MEASURES }) as [
  "processing" | keyof typeof MACHINE_MEASURES,
  string,
][];

export function MachinesTable({ schedule: { machines, clock } }: { schedule: Schedule }): ReactNode {
  const longest = Math.max(1, ...machines.map(({ measures }) => measures.processing + measures.unproductive));
  const share = (minutes: number): { width: string } => ({ width: `${(100 * minutes) / longest}%` });
  const columns: SortableColumn<MachineView>[] = [
    {
      label: "Machine",
      value: (machine) => machine.id,
      show: ({ id, name }) => (
        <>
          {id} <span className="font-normal text-muted">{name}</span>
        </>
      ),
    },
    {
      label: "Work, setup, idle",
      value: ({ measures }) => -(measures.processing + measures.setup),
      show: ({ measures }) => (
        <div aria-hidden className="flex h-2.5 w-48">
          <span className="bg-accent" style={share(measures.processing)} />
          <span className="bg-setup" style={share(measures.setup)} />
          <span className="hatched" style={share(measures.idle)} />
        </div>
      ),
    },
    {
      label: "Utilisation",
      numeric: true,
      value: ({ measures }) => measures.utilisation,
      show: ({ measures }) => formatPercent(measures.utilisation, 0),
    },
    { label: "Operations", numeric: true, value: ({ measures }) => measures.operations },
    ...HOURS.map(([name, label]): SortableColumn<MachineView> => ({
      label,
      numeric: true,
      value: ({ measures }) => measures[name],
      show: ({ measures }) => formatHours(measures[name] / 60),
    })),
    {
      label: "Free from",
      value: ({ measures }) => measures.end,
      show: ({ measures }) => clock.dayTime(measures.end),
    },
  ];
  return (
    <Card flush>
      <SortableTable label="Machines" rows={machines} columns={columns} />
    </Card>
  );
}
