import type { Problem } from "../../engines/documents.ts";

/** The problem with nothing pinned or frozen. The fields are left undefined, so compare the results as JSON. */
export function withoutPins(problem: Problem): Problem {
  switch (problem.kind) {
    case "aggregate":
      return {
        ...problem,
        products: problem.products.map((product) => ({ ...product, pins: undefined })),
        teams: problem.teams.map((team) => ({ ...team, pins: undefined })),
      };
    case "master":
    case "materials":
      return { ...problem, pins: undefined, frozenPeriods: undefined };
    case "lots":
      return {
        ...problem,
        pinnedLots: undefined,
        frozenPeriods: undefined,
        machines: problem.machines.map((machine) => ({ ...machine, pinned: undefined })),
      };
    case "shop":
      return {
        ...problem,
        orders: problem.orders.map((order) => ({
          ...order,
          operations: order.operations.map((operation) => ({ ...operation, pin: undefined })),
        })),
      };
  }
}

/** How many pins the problem has. A frozen period or a pinned line counts as one. */
export function countPins(problem: Problem): number {
  switch (problem.kind) {
    case "aggregate":
      return [...problem.products, ...problem.teams].reduce(
        (count, { pins }) => count + (pins?.length ?? 0),
        0,
      );
    case "master":
    case "materials":
      return (problem.pins?.length ?? 0) + (problem.frozenPeriods ?? 0);
    case "lots":
      return (
        (problem.pinnedLots?.length ?? 0) +
        (problem.frozenPeriods ?? 0) +
        problem.machines.filter(({ pinned }) => pinned).length
      );
    case "shop":
      return problem.orders.flatMap(({ operations }) => operations).filter(({ pin }) => pin).length;
  }
}
