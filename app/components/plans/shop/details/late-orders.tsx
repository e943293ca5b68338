import clsx from "clsx";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { Clipped } from "@/app/components/ui/clipped.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { formatCount, formatMinutes } from "@/app/components/ui/format.ts";
import { SortableTable, type SortableColumn } from "@/app/components/ui/sortable-table.tsx";
import { describeStop } from "@/lib/plant/late-causes.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import type { OrderView } from "../schedule.ts";
import { CAUSE_LABELS, Causes, type Cause, type Explanation } from "./causes.tsx";
import { OrderLink, type DetailProps } from "./order-link.tsx";

const MOST_CAUSES = 6;
const WHY_BELOW_ON_A_PHONE =
  "max-sm:[&_tr]:flex max-sm:[&_tr]:flex-wrap max-sm:[&_tr>*]:flex-1 max-sm:[&_tr>:last-child]:basis-full max-sm:[&_th:last-child]:hidden max-sm:[&_tbody_tr>:not(:last-child)]:border-0";

type LateOrder = OrderView & Pick<Explanation, "causes">;

const added = ({ measures }: OrderView): number => measures.tardiness - measures.overdue;

export function LateOrders({
  schedule,
  explanations,
  onShow,
}: DetailProps & { explanations: readonly Explanation[] }): ReactNode {
  const { clock, orders } = schedule;
  const rows = explanations
    .flatMap(({ order, causes }): LateOrder[] => {
      const view = orders.get(order);
      return view ? [{ ...view, causes: causes.filter(({ kind }) => kind !== "overdue") }] : [];
    })
    .sort((a, b) => added(b) - added(a));
  if (rows.length === 0) {
    return (
      <Card>
        <EmptyState icon={<CircleCheck />} title="No order is late">
          To see what more would fit, ask under Promise a date.
        </EmptyState>
      </Card>
    );
  }

  const duration = (label: string, minutes: (order: OrderView) => number): SortableColumn<LateOrder> => ({
    label,
    numeric: true,
    value: minutes,
    show: (order) => formatMinutes(minutes(order)),
  });
  const columns = (...durations: SortableColumn<LateOrder>[]): SortableColumn<LateOrder>[] => [
    {
      label: "Order",
      value: (order) => order.id,
      show: (order) => <OrderLink order={order} onShow={onShow} />,
    },
    {
      label: "Due, done",
      value: (order) => order.due,
      show: ({ due = 0, measures }) => (
        <>
          {clock.deadline(due)}
          <span className="block text-xs text-muted">{clock.dayTime(measures.completion)}</span>
        </>
      ),
    },
    ...durations,
    {
      label: "Why",
      value: (order) => order.causes[0]?.kind,
      show: (order) => (
        <div className="max-w-xl min-w-52 whitespace-normal">
          <Causes causes={order.causes} />
        </div>
      ),
    },
  ];
  const late = rows.filter((order) => order.punctuality === "late");
  const overdue = rows.filter((order) => order.punctuality === "overdue");

  return (
    <div className={clsx("flex flex-col gap-4 [&_tbody_tr]:align-baseline", WHY_BELOW_ON_A_PHONE)}>
      <MainCauses orders={rows} context={schedule.context} />
      {late.length > 0 && (
        <Card flush title={`Late in this plan: ${formatCount(late.length, "order")}`}>
          <SortableTable
            label="Late in this plan"
            rows={late}
            columns={columns(duration("Late by", added))}
          />
        </Card>
      )}
      {overdue.length > 0 && (
        <Card
          flush
          title={`Overdue at the start: ${formatCount(overdue.length, "order")}`}
          description="Their dates had passed before the plan begins. A plan decides only how much it adds."
        >
          <SortableTable
            label="Overdue at the start"
            rows={overdue}
            columns={columns(
              duration("Already late", ({ measures }) => measures.overdue),
              duration("Added", added),
            )}
          />
        </Card>
      )}
    </div>
  );
}

function nameCause({ kind, machine, resource, stop }: Cause, context: PlanContext): string {
  if (stop) return describeStop({ ...stop, note: undefined }, context);
  if (kind === "resource" && resource) return `Waiting for ${resource}`;
  return kind === "waiting" && machine ? `Waiting for ${machine}` : CAUSE_LABELS[kind];
}

/** Where the tardiness of all orders comes from: the place to add a shift. */
function MainCauses({ orders, context }: { orders: LateOrder[]; context: PlanContext }): ReactNode {
  const totals = new Map<string, number>();
  for (const cause of orders.flatMap((order) => order.causes)) {
    const name = nameCause(cause, context);
    totals.set(name, (totals.get(name) ?? 0) + cause.minutes);
  }
  const largest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, MOST_CAUSES);
  if (orders.length < 2 || largest.length === 0) return null;
  return (
    <Card
      title="Main causes"
      description="Tardiness after the start of the plan, summed over all late orders."
    >
      <ul className="grid grid-flow-col grid-rows-6 gap-x-10 gap-y-1 text-xs lg:auto-cols-fr lg:grid-rows-3">
        {largest.map(([name, minutes]) => (
          <li
            key={name}
            className="grid grid-cols-[minmax(0,13rem)_minmax(2rem,1fr)_4.5rem] items-center gap-2"
          >
            <Clipped text={name} />
            <span
              className="h-2 min-w-0.5 rounded-xs bg-bad/70"
              style={{ width: `${(100 * minutes) / largest[0][1]}%` }}
            />
            <span className="number text-muted">{formatMinutes(minutes)}</span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
