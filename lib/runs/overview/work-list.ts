import type { Actor } from "../../access/actor.ts";
import { own } from "../../engines/fields.ts";
import { byRunningOrder } from "../../engines/shop/plan.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import { byCode, groupBy } from "../../plant/groups.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { nettingOf } from "../../plant/netting/netting.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { viewPlant } from "../../plant/position/plant-view.ts";
import { loadPublishedPlan } from "../publishing/published-plan.ts";
import { routingStep } from "../replan/shift-plan.ts";

const NEXT_ON_A_MACHINE = 2;

export interface WorkItem {
  machine: string;
  order: string;
  product: string;
  /** The routing's number. */
  step: number;
  quantity: number;
  done: number;
  state: "waiting" | "running" | "paused";
  start: string;
  end: string;
}

/** By the published shop schedule: on each machine, what has begun and what is next. Undefined if none is published. */
export async function listWork({
  actor,
  plantId,
}: {
  actor: Actor;
  plantId: string;
}): Promise<WorkItem[] | undefined> {
  const published = await loadPublishedPlan({ actor, plantId, kind: "shop" });
  if (published?.plan.kind !== "shop") return undefined;
  const { plan, context } = published;
  const data = await loadPlantData({ actor, plantId, history: false });
  const view = viewPlant(data, planningInstant(data));
  const orders = byCode(view.tables.orders);
  const instant = (minute: number): string =>
    new Date(Date.parse(context.start) + minute * MINUTE).toISOString();
  const items = plan.operations
    .toSorted(byRunningOrder)
    .flatMap(({ order, step: index, machine, start, end }): WorkItem[] => {
      const [row, step] = [orders.get(order), routingStep(context, order, index)];
      const open =
        row &&
        nettingOf(view)
          .workOf(row)
          ?.steps.find(({ number }) => number === step);
      if (!row || !open) return [];
      const status = open.reports.at(-1)?.status;
      return [
        {
          machine: open.reports.findLast((report) => report.machine !== null)?.machine ?? machine,
          order,
          product: own(context.names.products, row.product) ?? row.product,
          step,
          quantity: open.done + open.quantity,
          done: open.done,
          state: status === "running" || status === "paused" ? status : "waiting",
          start: instant(start),
          end: instant(end),
        },
      ];
    });
  const queues = groupBy(items, ({ machine }) => machine);
  return view.tables.machines.flatMap(({ code }) =>
    (queues.get(code) ?? []).filter(({ state }, place) => state !== "waiting" || place < NEXT_ON_A_MACHINE),
  );
}
