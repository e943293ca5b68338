import clsx from "clsx";
import { Pin } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "@/app/components/ui/button.tsx";
import { Clipped } from "@/app/components/ui/clipped.tsx";
import { formatMinutes, formatPercent } from "@/app/components/ui/format.ts";
import { canRunOn, isMachinePinned, type Edits } from "../edits.ts";
import type { Bar, MachineView, OrderView } from "../schedule.ts";
import type { Rows } from "./rows.ts";
import { DATES_HEIGHT, HEADER_HEIGHT, LABEL_WIDTH, ROW_HEIGHT, type Viewport } from "./viewport.ts";

interface RowLabelsProps {
  rows: Rows;
  view: Viewport;
  /** While it is dragged, the machines that can run it are marked. */
  dragged: Bar | undefined;
  edits: Edits | undefined;
}

export function RowLabels({ rows, view, dragged, edits }: RowLabelsProps): ReactNode {
  const { grouping } = rows;
  return (
    <div className="relative shrink-0 border-r bg-surface text-xs" style={{ width: LABEL_WIDTH }}>
      <ul aria-label={grouping === "machine" ? "Machines" : "Orders"}>
        {view.visible(rows.list).map(({ row: { id, machine, order }, y }) => (
          <li
            key={id}
            className={clsx(
              "absolute inset-x-0 flex items-center gap-1.5 border-b pr-2 pl-3",
              dragged && machine && canRunOn(dragged, id) && "bg-accent-soft",
            )}
            style={{ top: y, height: ROW_HEIGHT }}
          >
            <Clipped text={id} className="max-w-28 shrink-0 font-semibold" />
            {machine && <MachineNotes machine={machine} edits={edits} />}
            {order && <OrderNotes order={order} />}
          </li>
        ))}
      </ul>
      <div className="absolute inset-x-0 top-0 border-b bg-sunken" style={{ height: HEADER_HEIGHT }}>
        <p
          className="flex items-center justify-between border-b pr-2 pl-3 font-medium text-muted"
          style={{ height: DATES_HEIGHT }}
        >
          <span>{grouping === "machine" ? "Machine" : "Order"}</span>
          <span>{grouping === "machine" ? "Utilisation" : "Late by"}</span>
        </p>
        <p className="pr-2 text-right text-2xs leading-3.5 text-faint">Due dates</p>
      </div>
    </div>
  );
}

function MachineNotes({ machine, edits }: { machine: MachineView; edits: Edits | undefined }): ReactNode {
  const hasWork = machine.bars.length > 0;
  return (
    <>
      <span className="flex-1 truncate text-muted" title={machine.name}>
        {machine.name}
      </span>
      <span className="text-faint">{hasWork ? formatPercent(machine.measures.utilisation, 0) : "idle"}</span>
      {edits && (
        <IconButton
          label={`Pin all work on ${machine.id}`}
          aria-pressed={isMachinePinned(machine)}
          disabled={!hasWork}
          className="-mr-1.5"
          onClick={() => edits.toggleMachinePin(machine)}
        >
          <Pin />
        </IconButton>
      )}
    </>
  );
}

function OrderNotes({ order }: { order: OrderView }): ReactNode {
  return (
    <>
      <span className="flex-1 truncate text-muted" title={order.goods}>
        {order.detail?.product ?? order.customer}
      </span>
      {order.measures.isLate && (
        <span className={clsx("whitespace-nowrap", order.punctuality === "late" ? "text-bad" : "text-warn")}>
          {formatMinutes(order.measures.tardiness)}
        </span>
      )}
    </>
  );
}
