import { own } from "../../engines/fields.ts";
import { optionOf } from "../../engines/shop/plan.ts";
import { type ShopOption, type ShopProblemInput, type ShopResource } from "../../engines/shop/problem.ts";
import { HOUR, MINUTE } from "../calendar/days.ts";
import type { Span } from "../calendar/spans.ts";
import type { PlannedSnapshot, PublishedPlan } from "../links/published-plan.ts";
import type { PlantView } from "../position/plant-view.ts";
import { sameMachines } from "../shop-context.ts";
import type { PlantSettings } from "../tables/settings.ts";
import { ChangeoverTable } from "./changeover-table.ts";
import type { LevelSnapshot } from "./level-snapshot.ts";
import { shopCalendar } from "./shop-calendar.ts";
import { ShopFloor } from "./shop-floor.ts";
import { holdsOf } from "./shop-holds.ts";
import type { PlannedPlaces } from "./shop-running.ts";
import { longestChangeover, machineSetups } from "./shop-setups.ts";
import { copiesContext, floorContext } from "./shop-stops.ts";
import { shopWork } from "./shop-work.ts";

export function shopObjective(settings: PlantSettings): ShopProblemInput["objective"] {
  const weights = {
    tardiness: settings.tardinessWeight,
    tardyOrders: settings.tardyOrdersWeight,
    maxTardiness: settings.maxTardinessWeight,
    flowTime: settings.flowTimeWeight,
    makespan: settings.makespanWeight,
    setupTime: settings.setupTimeWeight,
  };
  return Object.fromEntries(Object.entries(weights).filter(([, weight]) => weight > 0));
}

export function shopSnapshot(
  view: PlantView,
  parent?: PublishedPlan,
  previous?: PlannedSnapshot,
): LevelSnapshot<ShopProblemInput> {
  const { settings, start } = view;
  const floor = new ShopFloor(view);
  const changeovers = new ChangeoverTable(view.tables);
  const planned = plannedPlaces(floor, previous);
  const { orders, details, busyMachines } = shopWork(floor, changeovers, planned, parent);
  const setups = machineSetups(floor, changeovers, { orders, details, busyMachines }, planned);
  const longest = new Map([...setups].map(([id, setup]) => [id, longestChangeover(setup)]));
  const longestSetup = ({ machine, setup }: ShopOption): number => Math.max(setup, longest.get(machine)!);

  // A planner who asks for everything to be done soonest does not want work to wait.
  if (settings.shopEarlyDays !== null && settings.makespanWeight === 0) {
    const holds = holdsOf(floor, orders, settings.shopEarlyDays, longestSetup);
    for (const order of orders.filter(({ id }) => holds.has(id))) {
      details[order.id].ownRelease = order.release;
      order.release = holds.get(order.id)!;
    }
  }
  const calendar = shopCalendar(floor, orders, longestSetup);
  const resources = [...calendar.resources].map(([code, closed]) => shopResource(floor, code, closed));

  return {
    document: {
      kind: "shop",
      objective: shopObjective(settings),
      keepTogether: settings.keepTogether,
      machines: [...floor.machines].map(([id, { row }]) => ({
        id,
        ...setups.get(id),
        closed: calendar.machines.get(id),
        unlimited: row.unlimited || undefined,
      })),
      resources: resources.length > 0 ? resources : undefined,
      orders,
    },
    context: {
      orders: details,
      ...floorContext(floor, calendar.until),
      calendarUntil: new Date(start + calendar.until * MINUTE).toISOString(),
      frozenUntil:
        settings.shopFrozenHours > 0
          ? new Date(start + settings.shopFrozenHours * HOUR).toISOString()
          : undefined,
    },
  };
}

function shopResource(floor: ShopFloor, code: string, closed: Span[]): ShopResource {
  const { levels } = floor.attendanceOf(code);
  return {
    id: code,
    closed,
    units: levels.length > 1 ? levels : levels[0][1],
    keptInPauses: floor.resources.get(code)!.type === "tool",
  };
}

function plannedPlaces(floor: ShopFloor, previous: PlannedSnapshot | undefined): PlannedPlaces {
  if (previous?.problem.kind !== "shop" || previous.plan.kind !== "shop") return () => undefined;
  const { problem, plan, context } = previous;
  const routes = new Map(problem.orders.map(({ id, operations }) => [id, operations]));
  const machineNow = sameMachines(context, { copies: copiesContext(floor) });
  const places = new Map(
    plan.operations.map((planned) => {
      const { order, step, machine } = planned;
      const operation = routes.get(order)?.[step - 1];
      const place = { machine: machineNow(machine), needs: operation && optionOf(operation, planned)?.needs };
      return [`${own(context.orders, order)?.steps[step - 1]?.step} ${order}`, place];
    }),
  );
  return (order, step) => places.get(`${step} ${order}`);
}
