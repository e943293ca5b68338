import { Printer } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { Select } from "@/app/components/ui/field.tsx";
import { formatCount, formatMinutes, formatQuantity } from "@/app/components/ui/format.ts";
import { Table, TableHead } from "@/app/components/ui/table.tsx";
import { own } from "@/lib/engines/fields.ts";
import { describeStep, type Bar, type MachineView, type Schedule } from "../schedule.ts";

/** No machine has an empty id. */
const ALL = "";
/** Beyond this many operations the tab opens on one machine, since all would take a moment to draw. */
const MOST_AT_ONCE = 500;

/** What each machine is to do, in order: one sheet of paper a machine. */
export function WorkLists({ schedule }: { schedule: Schedule }): ReactNode {
  const busy = schedule.machines.filter((machine) => machine.bars.length > 0);
  const [chosen, setChosen] = useState(
    schedule.plan.operations.length > MOST_AT_ONCE ? (busy[0]?.id ?? ALL) : ALL,
  );
  const shown = busy.filter((machine) => chosen === ALL || machine.id === chosen);
  return (
    <div className="space-y-4 print:space-y-0">
      <div className="flex gap-2 print:hidden">
        <Select aria-label="Machine" value={chosen} onChange={(event) => setChosen(event.target.value)}>
          <option value={ALL}>All machines</option>
          {busy.map(({ id, name }) => (
            <option key={id} value={id}>
              {id} {name}
            </option>
          ))}
        </Select>
        <Button onClick={() => print()}>
          <Printer />
          Print
        </Button>
      </div>
      {shown.map((machine) => (
        <WorkList key={machine.id} machine={machine} schedule={schedule} />
      ))}
    </div>
  );
}

function WorkList({
  machine,
  schedule: { clock, problem, context },
}: {
  machine: MachineView;
  schedule: Schedule;
}): ReactNode {
  const neighbour = ({ owner }: Bar, step: number): string =>
    owner.bars.find((bar) => bar.step === step)?.machine ?? "–";
  const hasProducts = Object.keys(context.orders).length > 0;
  const headings = [
    "Order",
    ...(hasProducts ? ["Product", "Quantity"] : []),
    "Operation",
    "Set up at",
    "Run",
    "Work",
    "From",
    "To",
    "Due",
    "Done",
  ];
  return (
    <Card
      flush
      title={[machine.id, machine.name].filter(Boolean).join(" · ")}
      description={`${problem.name} · ${formatCount(machine.bars.length, "operation")} from ${clock.dayTime(0)}${clock.dated ? ` (${clock.timeZone})` : ""}`}
      className="break-after-page last:break-after-auto print:border-0"
    >
      <Table
        label={`Work list of ${machine.id}`}
        className="print:text-xs print:[&_:is(td,th)]:static print:[&_:is(td,th)]:px-1.5"
      >
        <TableHead headings={headings} />
        <tbody>
          {machine.bars.map((bar) => {
            const { detail, due, measures } = bar.owner;
            return (
              <tr key={`${bar.step}:${bar.order}`} className="break-inside-avoid">
                <th scope="row">{bar.order}</th>
                {hasProducts && <td>{detail?.product}</td>}
                {hasProducts && (
                  <td className="whitespace-nowrap">
                    {detail &&
                      formatQuantity(detail.steps[bar.step - 1].quantity, own(context.units, detail.product))}
                  </td>
                )}
                <td className="first-letter:uppercase">{describeStep(bar)}</td>
                <td>{bar.setup > 0 ? clock.dayTime(bar.setupStart) : "–"}</td>
                <td>{clock.span(bar.start, bar.end)}</td>
                <td className="whitespace-nowrap">{formatMinutes(bar.minutes)}</td>
                <td>{neighbour(bar, bar.step - 1)}</td>
                <td>{neighbour(bar, bar.step + 1)}</td>
                <td>
                  {due !== undefined && clock.deadline(due)}{" "}
                  {measures.isLate && <b className="font-semibold text-bad">late</b>}
                </td>
                <td className="text-faint">☐</td>
              </tr>
            );
          })}
        </tbody>
      </Table>
    </Card>
  );
}
