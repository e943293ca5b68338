// What one more hour is worth, found by re-solving. A plain dual would not do: on a kink, as where two resources fill
// at once, it may tell what the last hour was worth and not the next. HiGHS's ranging is too slow on a large model.
import type { Model, Row } from "../milp/model.ts";
import type { SolveLimits } from "../milp/solution.ts";
import type { Solver } from "../milp/solver.ts";
import type { HourWorth } from "./plan.ts";

/** Two points just past any kink, and too near for a planner to notice. */
const [NEAR_HOURS, FAR_HOURS] = [1e-3, 1e-2];
/** A figure that moves less than this for each hour is only showing round-off. */
const STILL = 1e-7;

type Worth = Pick<HourWorth, "worth" | "from" | "to">;

/** `solver` holds `milp` as a linear model, and is left as it was. Undefined where the limits ended a solve. */
export function worthOfHour(milp: Model, solver: Solver, row: Row, limits: SolveLimits): Worth | undefined {
  const hours = milp.rows.upper[row];
  const [near, far] = [NEAR_HOURS, FAR_HOURS].map((extra) => {
    solver.setRowLimits(row, -Infinity, hours + extra);
    const { status, values } = solver.solve(limits);
    return status === "optimal" && values ? { values, ...solver.duals() } : undefined;
  });
  solver.setRowLimits(row, -Infinity, hours);
  if (!near || !far) return undefined;
  const worth = -near.rows[row];
  if (Math.abs(worth + far.rows[row]) > 1e-7 * Math.max(1, worth))
    return { worth, from: hours, to: hours + NEAR_HOURS };

  // The line through the two plans stays optimal, at the same worth, until some figure on it meets a limit.
  let [down, up] = [-Infinity, Infinity];
  const follow = (first: number, second: number, lower: number, upper: number): void => {
    const slope = (second - first) / (FAR_HOURS - NEAR_HOURS);
    if (Math.abs(slope) < STILL || lower === upper) return;
    const [toLower, toUpper] = [(lower - first) / slope, (upper - first) / slope];
    down = Math.max(down, Math.min(toLower, toUpper));
    up = Math.min(up, Math.max(toLower, toUpper));
  };
  near.values.forEach((value, variable) =>
    follow(value, far.values[variable], milp.lower[variable], milp.upper[variable]),
  );
  near.activities.forEach((activity, other) => {
    if (other !== row)
      follow(activity, far.activities[other], milp.rows.lower[other], milp.rows.upper[other]);
  });
  const after = (extra: number): number => Math.round((hours + NEAR_HOURS + extra) * 1e6) / 1e6;
  return {
    worth,
    from: Math.max(0, Math.min(hours, after(down))),
    to: up === Infinity ? null : after(Math.max(0, up)),
  };
}
