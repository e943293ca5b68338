// Restates a stored problem, plan and context under the codes that the plant's rows have now. Browser-safe.
// A level joins by calling its fields as these rules do, or by adding a rule. A test renames every row of every example.
import { own } from "../../engines/fields.ts";
import type { Problem } from "../../engines/documents.ts";
import type { PlanContext } from "../plan-context.ts";
import { loneProductId } from "../snapshots/family-ids.ts";
import { poolIds } from "../snapshots/machine-pools.ts";
import type { TableName } from "../tables/tables.ts";
import { recodeFields, type FieldRules } from "./recode-fields.ts";
import { codesAfter, lastRename, type Recode, type Rename } from "./renames.ts";

interface Stored {
  problem: Problem;
  context: PlanContext;
}

type Relabel = (id: string) => string;

/**
 * `renames` are the plant's; those that the context has taken in already change nothing. `onChange` hears of each code
 * that is replaced, perhaps more than once.
 */
export function followRenames<Given extends Stored & { plan: unknown }>(
  given: Given,
  renames: readonly Rename[],
  onChange?: (from: string, to: string) => void,
): Given {
  const { problem, plan, context } = given;
  const since = renames.filter(({ number }) => number > context.renames);
  if (since.length === 0) return given;
  const recode = codesAfter(since);
  const rules = rulesFor(given, (table, from) => {
    const to = recode(table, from);
    if (to !== from) onChange?.(from, to);
    return to;
  });
  return {
    ...given,
    problem: recodeFields(problem, rules),
    plan: recodeFields(plan, rules),
    context: { ...recodeFields(context, rules), renames: lastRename(since, context.renames) },
  };
}

function rulesFor(stored: Stored, recode: Recode): FieldRules {
  const { kind } = stored.problem;
  const of =
    (table: TableName): Relabel =>
    (code) =>
      recode(table, code);
  const [product, order, team] = [of("products"), of("orders"), of("teams")];
  const item = kind === "aggregate" ? familyIds(stored, recode) : product;
  const machine = machineIds(stored.context, of("machines"));
  const resource = kind === "shop" ? of("resources") : machine;
  const all = (relabel: Relabel, names: string): Record<string, Relabel> =>
    Object.fromEntries(names.split(" ").map((name) => [name, relabel]));
  return {
    values: {
      ...all(item, "product products.id item items.id groups.items"),
      ...all(product, "members.products initialProduct family initialFamily"),
      ...all(machine, "machine machines.id members.machines"),
      ...all(resource, "resource resources.id bottleneck uses.on includes"),
      ...all(team, "team teams.id transfers.from transfers.to"),
      ...all(order, "order orders.id neededFor"),
      // Machines that have no names give their resource its id as a name.
      "names.machines": (name) => (own(stored.context.members.machines, name) ? machine(name) : name),
      families: of("families"),
      purchase: of("purchaseOrders"),
      "stops.id": (id, stop) => (stop.kind === "absence" ? resource(id) : machine(id)),
    },
    keys: {
      ...all(
        item,
        "names.products members.products .units .itemDetails .bought .overdue .builtAhead .booked .inTransit",
      ),
      ...all(product, "changeovers changeovers.*"),
      ...all(machine, "names.machines members.machines .copies rates unitCosts uses hoursPerUnit setupHours"),
      "names.teams": team,
      ".orders": order,
      ".resources": resource,
    },
  };
}

/** An aggregate plan's products are families, and products that have none. */
function familyIds({ problem, context }: Stored, recode: Recode): Relabel {
  const membersOf = (id: string): string[] => own(context.members.products, id) ?? [];
  const rows = problem.kind === "aggregate" ? problem.products : [];
  // Where the context does not list them, a family that shares its only product's code shows by what only a family has.
  const families = new Set(
    context.families ??
      rows
        .filter(({ id, team }) => {
          const [first, ...others] = membersOf(id);
          if (others.length > 0 || team !== undefined || recode("families", id) !== id) return true;
          return id !== first && id !== loneProductId(first, true);
        })
        .map(({ id }) => id),
  );
  const taken = new Set([...families].map((code) => recode("families", code)));
  return (id) => {
    if (families.has(id)) return recode("families", id);
    const code = recode("products", membersOf(id)[0] ?? id);
    return loneProductId(code, taken.has(code));
  };
}

/** A problem's machine may be a row, several that stand in for each other, or one of a row's identical machines. */
function machineIds({ members, copies }: PlanContext, machine: Relabel): Relabel {
  const idOfPool = poolIds(Object.values(members.machines).flat().map(machine));
  const pools = new Map(
    Object.entries(members.machines).map(([id, codes]) => [id, idOfPool(codes.map(machine))]),
  );
  return (id) => {
    const code = own(copies, id)?.machine;
    if (code === undefined) return pools.get(id) ?? machine(id);
    return id.startsWith(code) ? machine(code) + id.slice(code.length) : id;
  };
}
