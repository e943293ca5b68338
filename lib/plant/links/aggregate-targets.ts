import { evaluateAggregate, type AggregateEvaluation } from "../../engines/aggregate/evaluate.ts";
import { own } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import { spanOf, type Period } from "../calendar/periods.ts";
import { overlap, type Span } from "../calendar/spans.ts";
import type { PublishedPlan } from "./published-plan.ts";

type Figures<List extends "products" | "resources"> = AggregateEvaluation[List][number];

/** What a published aggregate plan asks of the weeks of a master schedule. */
export class AggregateTargets {
  private constructor(
    /** The first begins when the plan does. */
    private readonly months: Span[],
    private readonly families: Map<string, Figures<"products"> & { opening: number }>,
    private readonly resources: Map<string, Figures<"resources">>,
  ) {}

  /** Undefined unless `parent` is an aggregate plan that covers some of the weeks. */
  static of(parent: PublishedPlan | undefined, weeks: readonly Period[]): AggregateTargets | undefined {
    if (parent?.problem.kind !== "aggregate" || parent.plan.kind !== "aggregate") return undefined;
    const { problem, plan, context } = parent;
    const months = context.periods
      .map(spanOf)
      .map(([from, to]): Span => [Math.max(from, Date.parse(context.start)), to]);
    if (!weeks.some((week) => months.some((month) => overlap(week.span, month) > 0))) return undefined;
    const { products, resources } = evaluateAggregate(problem, plan);
    const families = products.flatMap((figures, index) => {
      const members = context.members.products[figures.id] ?? [];
      // The master schedule allows for work that is outside by its lead times, and not as stock.
      const away = own(context.inTransit, figures.id);
      const stock = figures.stock.map((units, month) => Math.max(0, units - (away?.[month] ?? 0)));
      const family = { ...figures, stock, opening: problem.products[index].initialStock };
      return members.map((code) => [code, family] as const);
    });
    const machines = resources.flatMap((figures) =>
      (context.members.machines[figures.id] ?? []).map((code) => [code, figures] as const),
    );
    return new AggregateTargets(months, new Map(families), new Map(machines));
  }

  familyOf(product: string): string | undefined {
    return this.families.get(product)?.id;
  }

  /** The stock of the product's family at the end of the week, on a straight line between the ends of months. */
  familyStock(product: string, { span: [, end] }: Period): number {
    const family = this.families.get(product);
    const month = this.months.findIndex(([from, to]) => from < end && end <= to);
    if (!family || month < 0) return 0;
    const [from, to] = this.months[month];
    const opening = family.stock[month - 1] ?? family.opening;
    return opening + ((family.stock[month] - opening) * (end - from)) / (to - from);
  }

  /** The share of the family's demand that the plan buys in, and that the plant therefore need not make. */
  boughtShare(product: string, week: Period): number {
    const family = this.families.get(product);
    if (!family) return 0;
    return this.overWeek(week, 0, (month) =>
      family.demand[month] > 0 ? Math.min(1, family.subcontract[month] / family.demand[month]) : 0,
    );
  }

  /** The share of the machine's overtime that the plan uses. What the plan does not cover is not limited. */
  overtimeShare(machine: string, week: Period): number {
    const resource = this.resources.get(machine);
    if (!resource) return 1;
    const { overtimeLoad, overtimeHours } = resource;
    return this.overWeek(week, 1, (month) =>
      overtimeHours[month] > 0 ? Math.min(1, overtimeLoad[month] / overtimeHours[month]) : 0,
    );
  }

  private overWeek({ span }: Period, uncovered: number, valueIn: (month: number) => number): number {
    const shares = this.months.map((month) => overlap(span, month));
    const covered = sum(shares);
    return covered > 0 ? sum(shares.map((share, month) => share * valueIn(month))) / covered : uncovered;
  }
}
