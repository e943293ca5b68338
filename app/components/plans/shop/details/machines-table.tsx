import type { ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { formatHours, formatPercent } from "@/app/components/ui/format.ts";
import { SortableTable, type SortableColumn } from "@/app/components/ui/sortable-table.tsx";
import { percentOf } from "@/lib/engines/figures.ts";
import type { MachineView, Schedule } from "../schedule.ts";

const HOURS = [
  ["processing", "Work"],
  ["setup", "Setup time"],
  ["available", "Open"],
] as const;

export function MachinesTable({ schedule: { machines, clock } }: { schedule: Schedule }): ReactNode {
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
      label: "Load",
      numeric: true,
      value: ({ measures }) => measures.load,
      show: ({ measures: { load, processing, setup, available } }) =>
        load === null ? (
          <span className="text-muted">Unlimited</span>
        ) : (
          <LoadBar
            work={percentOf(processing, available)}
            setup={percentOf(setup, available)}
            text={formatPercent(load, 0)}
          />
        ),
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
    <Card
      flush
      description="Load is work and setups, as a share of the open time until the plan’s last work ends."
    >
      <SortableTable label="Machines" rows={machines} columns={columns} />
    </Card>
  );
}

/** `work` and `setup` are percentages. */
export function LoadBar({
  work,
  setup = 0,
  text,
}: {
  work: number;
  setup?: number;
  text: string;
}): ReactNode {
  return (
    <span className="inline-flex items-center gap-2">
      <span aria-hidden className="flex h-2.5 w-20 bg-hover xl:w-48">
        <span className="bg-accent" style={{ width: `${work}%` }} />
        <span className="bg-setup" style={{ width: `${setup}%` }} />
      </span>
      <span className="w-9">{text}</span>
    </span>
  );
}
