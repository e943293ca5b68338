import { dayOfDate, type DayRange } from "../calendar/days.ts";
import { groupBy, highest } from "../groups.ts";
import type { LimitName } from "../tables/capacity-tables.ts";
import type { Row } from "../tables/tables.ts";

/** The figures of the table "Limits by period". */
export class PeriodLimits {
  private readonly rows: Map<string, Row<"limits">[]>;

  constructor(rows: readonly Row<"limits">[]) {
    this.rows = groupBy(
      rows,
      (row) => `${row.limit} ${row.product ?? row.family ?? row.machine ?? row.team ?? ""}`,
    );
  }

  /** The value of the latest row that touches the period. `subject` is null for a limit on the whole plant. */
  in(period: DayRange, limit: LimitName, subject: string | null = null): number | undefined {
    const touching = this.rows
      .get(`${limit} ${subject ?? ""}`)
      ?.filter(
        ({ from, to }) => dayOfDate(from) < period.end && (to === null || dayOfDate(to) >= period.first),
      );
    return highest(touching, ({ from }) => dayOfDate(from))?.value;
  }
}

/** A series as one value where it does not vary, which keeps documents small and readable. */
export function compact<Value extends number | null>(values: Value[]): Value | Value[] {
  return values.every((value) => value === values[0]) ? values[0] : values;
}
