import { sum } from "../../engines/figures.ts";
import { SHOP_LIMITS, type ShopMachine, type ShopProblemInput } from "../../engines/shop/problem.ts";
import { HOUR } from "../calendar/days.ts";
import { currentSetups } from "../position/order-progress.ts";
import type { PlantView } from "../position/plant-view.ts";
import { error, NotReadyError } from "../readiness/finding.ts";
import type { PlantSettings } from "../tables/settings.ts";
import type { Row } from "../tables/tables.ts";
import { ChangeoverTable } from "./changeover-table.ts";
import type { LevelSnapshot } from "./level-snapshot.ts";
import { shopCalendar } from "./shop-calendar.ts";
import { shopWork, type ShopWork } from "./shop-work.ts";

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

export function shopSnapshot(view: PlantView): LevelSnapshot<ShopProblemInput> {
  const { settings, tables, start } = view;
  const table = new ChangeoverTable(tables);
  const work = shopWork(view, table);
  const setups = currentSetups(view);
  const families = familiesByMachine(view, work);
  if (
    sum([...families].map(([machine, { size }]) => (table.covers(machine) ? size ** 2 : 0))) >
    SHOP_LIMITS.changeoverCells
  ) {
    const message =
      "Too many products have changeovers of their own. Give those that change over alike a setup group.";
    throw new NotReadyError([error(message, { table: "changeovers" })]);
  }

  const machines = tables.machines.map(({ code }) => {
    // A running step is past its setup, so nothing comes before it.
    const current = work.busyMachines.has(code) ? undefined : view.products.get(setups.get(code) ?? "");
    const initialFamily = current && table.familyOf(current);
    const next = families.get(code)!;
    const previous = current && initialFamily ? new Map([...next, [initialFamily, current]]) : next;
    return { id: code, initialFamily, changeovers: changeoverMatrix(table, code, previous, next) };
  });
  const longestSetups = new Map(machines.map(({ id, changeovers }) => [id, longestSetup(changeovers)]));
  const calendar = shopCalendar(view, work.orders, (machine) => longestSetups.get(machine)!);

  return {
    document: {
      kind: "shop",
      objective: shopObjective(settings),
      keepTogether: settings.keepTogether,
      machines: machines.map((machine) => ({ ...machine, closed: calendar.closed.get(machine.id) })),
      orders: work.orders,
    },
    context: {
      orders: work.details,
      calendarUntil: new Date(calendar.until).toISOString(),
      frozenUntil:
        settings.shopFrozenHours > 0
          ? new Date(start + settings.shopFrozenHours * HOUR).toISOString()
          : undefined,
    },
  };
}

/** By changeover family, one product that stands for it. */
type Families = Map<string, Row<"products">>;

function familiesByMachine(
  { tables, products }: PlantView,
  { orders, details }: ShopWork,
): Map<string, Families> {
  const families = new Map(tables.machines.map(({ code }): [string, Families] => [code, new Map()]));
  for (const { id, operations } of orders) {
    const product = products.get(details[id].product)!;
    for (const { family, options } of operations) {
      if (family !== undefined)
        for (const { machine } of options) families.get(machine)!.set(family, product);
    }
  }
  return families;
}

function changeoverMatrix(
  table: ChangeoverTable,
  machine: string,
  previous: Families,
  next: Families,
): ShopMachine["changeovers"] {
  if (!table.covers(machine)) return undefined;
  const rows = [...previous].flatMap(([fromFamily, from]) => {
    const cells = [...next].flatMap(([toFamily, to]) => {
      const row = table.find(machine, from, to);
      return row ? [[toFamily, row.minutes] as const] : [];
    });
    return cells.length > 0 ? [[fromFamily, Object.fromEntries(cells)] as const] : [];
  });
  return rows.length > 0 ? Object.fromEntries(rows) : undefined;
}

function longestSetup(changeovers: ShopMachine["changeovers"] = {}): number {
  return Object.values(changeovers).reduce((longest, row) => Math.max(longest, ...Object.values(row)), 0);
}
