import type { Violation } from "../evaluation.ts";
import type { AggregateProblem } from "./problem.ts";

type Subject = { product: string } | { resource: string } | { team: string };

/** Reads a plan's rows, however ill they fit the problem, and collects what is wrong with them. */
export class PlanReader {
  readonly violations: Violation[] = [];

  constructor(private readonly problem: AggregateProblem) {}

  zeros(): number[] {
    return this.problem.periods.map(() => 0);
  }

  /** `period` is counted from 0. */
  report(rule: string, subject: Subject, period: number, fault: string): void {
    const message = `${Object.values(subject)[0]} in ${this.problem.periods[period].id}: ${fault}.`;
    this.violations.push({ rule, message, where: { ...subject, period: period + 1 } });
  }

  /** The plan's rows by id, where the problem expects exactly one for each of `items`. */
  rows<Row extends { id: string }>(
    rows: Row[],
    items: { id: string }[],
    noun: "product" | "team",
  ): Map<string, Row> {
    const expected = new Set(items.map(({ id }) => id));
    const found = new Map<string, Row>();
    const misfit = (id: string, fault: string): void => {
      this.violations.push({
        rule: "shape",
        message: `The plan ${fault} ${noun} ${id}.`,
        where: { [noun]: id },
      });
    };
    for (const row of rows) {
      if (!expected.has(row.id)) misfit(row.id, "has a row for the unknown");
      else if (found.has(row.id)) misfit(row.id, "has two rows for");
      found.set(row.id, row);
    }
    for (const id of expected) if (!found.has(id)) misfit(id, "has no row for");
    return found;
  }

  /** One value for each period; those that are missing read as 0. */
  series(values: number[] | undefined, field: string, subject: Subject): number[] {
    const { periods } = this.problem;
    if (values && values.length !== periods.length) {
      const message = `${Object.values(subject)[0]}: "${field}" has ${values.length} values for ${periods.length} periods.`;
      this.violations.push({ rule: "shape", message, where: subject });
    }
    return periods.map((_, t) => values?.[t] ?? 0);
  }
}
