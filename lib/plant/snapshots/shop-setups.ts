// What each of the shop's machines is set up for, and what it takes to change over.
import { sum } from "../../engines/figures.ts";
import { SHOP_LIMITS, type ShopMachine } from "../../engines/shop/problem.ts";
import { currentSetups, reportedMachine } from "../position/order-progress.ts";
import { error, NotReadyError } from "../readiness/finding.ts";
import type { Row } from "../tables/tables.ts";
import type { ChangeoverTable } from "./changeover-table.ts";
import type { ShopFloor } from "./shop-floor.ts";
import type { PlannedPlaces } from "./shop-running.ts";
import type { ShopWork } from "./shop-work.ts";

type MachineSetup = Pick<ShopMachine, "initialFamily" | "changeovers">;
/** By changeover family, one product that stands for it. */
type Families = Map<string, Row<"products">>;

/** By machine id. An unlimited machine has neither. */
export function machineSetups(
  floor: ShopFloor,
  table: ChangeoverTable,
  work: ShopWork,
  planned: PlannedPlaces,
): Map<string, MachineSetup> {
  const families = familiesByMachine(floor, work);
  const changesOver = ({ code, unlimited }: Row<"machines">): boolean => !unlimited && table.covers(code);
  const cells = [...floor.machines].map(([id, { row }]) =>
    changesOver(row) ? families.get(id)!.size ** 2 : 0,
  );
  if (sum(cells) > SHOP_LIMITS.changeoverCells) {
    const message =
      "Too many products have changeovers of their own. Give those that change over alike a setup group.";
    throw new NotReadyError([error(message, { table: "changeovers" })]);
  }
  const [ofRows, ofCopies] = [currentSetups(floor.view), lastOnCopies(floor, planned)];
  return new Map(
    [...floor.machines].map(([id, { row }]): [string, MachineSetup] => {
      if (row.unlimited) return [id, {}];
      // A running step is past its setup, so nothing comes before it.
      const last = work.busyMachines.has(id) ? undefined : (ofCopies.get(id) ?? ofRows.get(row.code));
      const current = floor.view.products.get(last ?? "");
      const initialFamily = current && table.familyOf(current);
      const next = families.get(id)!;
      const previous = current && initialFamily ? new Map([...next, [initialFamily, current]]) : next;
      return [id, { initialFamily, changeovers: changeoverMatrix(table, row.code, previous, next) }];
    }),
  );
}

/** By the id of one of several identical machines, the product last reported on it, as far as that can be told. */
function lastOnCopies(floor: ShopFloor, planned: PlannedPlaces): Map<string, string> {
  const { tables, reports, routes, start } = floor.view;
  const work = tables.orders.flatMap(({ code, product }) =>
    (reports.get(code) ?? []).flatMap(({ step: number, instant }, index, all) => {
      const sofar = all.slice(0, index + 1).filter(({ step }) => step === number);
      const step = routes.get(product)?.find((each) => each.number === number);
      const copies = floor.copiesOf(reportedMachine(step, sofar) ?? "");
      if (copies.length < 2 || instant > start) return [];
      const which = sofar.findLast((report) => report.which !== null)?.which;
      const copy = which ? copies[which - 1] : copies.find(({ id }) => id === planned(code, number)?.machine);
      return copy ? { id: copy.id, product, instant } : [];
    }),
  );
  const initial = [...floor.machines].flatMap(([id, { row }]): [string, string][] =>
    row.initialProduct !== null && work.some((each) => floor.machines.get(each.id)!.row === row)
      ? [[id, row.initialProduct]]
      : [],
  );
  const latest = work.sort((a, b) => a.instant - b.instant).map(({ id, product }) => [id, product] as const);
  return new Map([...initial, ...latest]);
}

function familiesByMachine(
  { machines, view }: ShopFloor,
  { orders, details }: ShopWork,
): Map<string, Families> {
  const families = new Map([...machines.keys()].map((id): [string, Families] => [id, new Map()]));
  for (const { id, operations } of orders) {
    const product = view.products.get(details[id].product)!;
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

export function longestChangeover({ changeovers = {} }: MachineSetup): number {
  return Object.values(changeovers).reduce((longest, row) => Math.max(longest, ...Object.values(row)), 0);
}
