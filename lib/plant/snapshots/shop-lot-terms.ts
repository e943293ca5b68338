// The shop keeps to the published lot schedule: each order runs on the line of its campaign, and in that line's sequence.
import { DAY } from "../calendar/days.ts";
import { groupBy, highest } from "../groups.ts";
import { campaignsOf, dueInStock, type Campaign } from "../links/lot-campaigns.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import { nettingOf } from "../netting/netting.ts";
import type { OpenStep } from "../position/order-flow.ts";
import { recordedOutput } from "../position/order-progress.ts";
import type { PlantView } from "../position/plant-view.ts";
import { machineRowOf } from "../shop-context.ts";
import { lotsRoute } from "./lots-route.ts";
import type { OpenOrder } from "./shop-orders.ts";
import type { StepTerms } from "./shop-terms.ts";

const WEEK = 7 * DAY;

/** A campaign, with when it is due and how much of it is neither made nor taken by an order. */
interface Share extends Campaign {
  due: number;
  left: number;
}

export function followsLots({ settings, start }: PlantView, { problem, context }: PublishedPlan): boolean {
  return (
    settings.shopFollowsLots && problem.kind === "lots" && Date.parse(context.periods.at(-1)!.end) > start
  );
}

export function keepToLotSchedule(
  view: PlantView,
  orders: readonly OpenOrder[],
  parent?: PublishedPlan,
): [OpenStep, StepTerms][] {
  if (parent?.problem.kind !== "lots" || parent.plan.kind !== "lots" || !followsLots(view, parent)) return [];
  const { problem, plan, context } = parent;
  const campaigns = groupBy(campaignsOf(problem, plan), ({ product }) => product);
  const ordersOf = groupBy(orders, ({ row }) => row.product);
  const since = recordedOutput(view).filter(({ instant }) => instant > Date.parse(context.start));
  const madeOf = groupBy(since, ({ product }) => product);
  // What a planner has pinned, or the floor has begun, stays where it is.
  const pinned = new Set(view.tables.pins.map(({ order }) => order));
  const placed = problem.products.flatMap(({ id, leadDays, inProcess = 0 }) => {
    const shares = (campaigns.get(id) ?? []).map((campaign): Share => {
      return {
        ...campaign,
        due: dueInStock(view.clock, context, campaign.dueWeek, leadDays),
        left: campaign.quantity,
      };
    });
    const made = (madeOf.get(id) ?? []).reduce((total, { quantity }) => total + quantity, -inProcess);
    const number = lotsRoute(view, id)?.step.number;
    return [...matchOrders(view, ordersOf.get(id) ?? [], shares, made)].flatMap(([order, campaign]) => {
      const step = order.steps.find((each) => each.number === number);
      return step?.reports.length === 0 && !pinned.has(order.row.code) ? { order, step, campaign } : [];
    });
  });

  const { bills } = nettingOf(view);
  return [...groupBy(placed, ({ campaign }) => campaign.line)].flatMap(([line, onLine]) => {
    const machines = [machineRowOf(context, line).machine];
    let [before, current]: NonNullable<StepTerms["after"]>[] = [[], []];
    onLine.sort((a, b) => a.campaign.place - b.campaign.place);
    return onLine.map(({ order: { row }, step, campaign }, index): [OpenStep, StepTerms] => {
      if (campaign !== onLine[index - 1]?.campaign && current.length > 0) [before, current] = [current, []];
      const due = dueOf(view, row);
      // An order that is wanted much later may be held back, and a link also waits out the step's drying time.
      const startsInTime = row.release === null || view.clock.startOf(row.release) < campaign.due;
      const holdsUpNone =
        startsInTime && due < campaign.due + WEEK && step.options.every((way) => !way.row.waitMinutes);
      if (holdsUpNone) current.push({ order: row.code, step: step.number });
      // The lots know weeks only, so an order due sooner may go ahead. So may a part, for which others may be waiting.
      const goesAhead = due < campaign.due || bills.whereUsed(row.product).length > 0;
      return [step, { machines, after: goesAhead ? [] : before }];
    });
  });
}

/**
 * A released order is due when its campaign is, and mostly has its quantity. Any other order takes what is left of
 * the campaigns that end by its own week. One that finds none, such as a rush order, is free to run where it fits.
 */
function matchOrders(
  view: PlantView,
  orders: OpenOrder[],
  shares: Share[],
  made: number,
): Map<OpenOrder, Share> {
  const releasedFor = (order: OpenOrder): Share[] =>
    order.row.type === "work" ? shares.filter(({ due }) => due === dueOf(view, order.row)) : [];
  const matches = new Map<OpenOrder, Share>();
  let unexplained = made;
  for (const order of orders) {
    const same = releasedFor(order).find(
      ({ left, quantity }) => left > 0 && Math.abs(quantity - order.row.quantity) <= 1,
    );
    if (!same) continue;
    matches.set(order, same);
    same.left = 0;
    unexplained -= order.target - order.quantity;
  }
  take(shares, unexplained);
  const others = orders.filter((order) => !matches.has(order));
  others.sort(
    (a, b) =>
      Number(releasedFor(a).length === 0) - Number(releasedFor(b).length === 0) ||
      dueOf(view, a.row) - dueOf(view, b.row),
  );
  for (const order of others) {
    const own = releasedFor(order);
    const deadline = Math.max(dueOf(view, order.row), view.start) + WEEK;
    const share =
      take(own.length > 0 ? own : shares.filter(({ due }) => due < deadline), order.quantity) ?? own.at(-1);
    if (share) matches.set(order, share);
  }
  return matches;
}

function dueOf({ clock, start }: PlantView, { due }: OpenOrder["row"]): number {
  return due === null ? start : clock.endOf(due);
}

/** Takes a quantity from the first shares that have any left, and returns the one that gave most. */
function take(shares: Share[], quantity: number): Share | undefined {
  let wanted = quantity;
  const given = shares.flatMap((share) => {
    const amount = Math.min(share.left, wanted);
    if (amount < 1e-3) return [];
    share.left -= amount;
    wanted -= amount;
    return { share, amount };
  });
  return highest(given, ({ amount }) => amount)?.share;
}
