// What the shop's screens need to know of the floor beyond its problem.
import type { PlanContext } from "../plan-context.ts";
import type { Stop } from "../shop-context.ts";
import type { ShopFloor } from "./shop-floor.ts";

export function floorContext(
  floor: ShopFloor,
  until: number,
): Pick<PlanContext, "copies" | "resources" | "stops"> {
  const { closures, breakdowns, absences } = floor.view.tables;
  const timed = (row: {
    from: string;
    to: string | null;
    note: string | null;
  }): Omit<Stop, "kind" | "id"> => {
    const [from, to] = floor.spanOf(row);
    return { from: Math.max(0, from), to, note: row.note ?? undefined };
  };
  const machineStops = (
    [
      ["maintenance", closures],
      ["breakdown", breakdowns],
    ] as const
  ).flatMap(([kind, rows]) =>
    rows.flatMap((row) =>
      floor
        .copiesOf(row.machine ?? "")
        .filter(({ which }) => (row.which ?? which) === which)
        .map(({ id }): Stop => ({ kind, id, ...timed(row) })),
    ),
  );
  const away = absences.map((row): Stop => ({
    kind: "absence",
    id: row.resource,
    units: row.units,
    ...timed(row),
  }));
  return {
    copies: copiesContext(floor),
    resources: Object.fromEntries(
      [...floor.resources].map(([code, { name, type, units }]) => [
        code,
        { name: name ?? undefined, type, units },
      ]),
    ),
    stops: [...machineStops, ...away].filter(({ from, to }) => from < to && from < until),
  };
}

export function copiesContext({ machines }: ShopFloor): PlanContext["copies"] {
  return Object.fromEntries(
    [...machines].flatMap(([id, { row, which }]) =>
      id === row.code ? [] : [[id, { machine: row.code, which }]],
    ),
  );
}
