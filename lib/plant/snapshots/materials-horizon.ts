import { mondayOf, type DayRange } from "../calendar/days.ts";
import { slots, weeks, type Period } from "../calendar/periods.ts";
import type { PlantView } from "../position/plant-view.ts";
import { routeWork } from "../routes.ts";
import type { Row } from "../tables/tables.ts";

/** The days or weeks of a materials plan. Periods count from 0. */
export class MaterialsHorizon {
  readonly periods: Period[];
  readonly daysAPeriod: number;

  constructor(private readonly view: PlantView) {
    const { settings, clock, today } = view;
    const whole = weeks(clock, today, settings.materialsWeeks);
    this.daysAPeriod = settings.materialsPeriod === "day" ? 1 : 7;
    const days = slots(clock, this.daysAPeriod === 1 ? whole : [], 1, 0).slice(today - mondayOf(today));
    // A day's label comes round again after some years, but not within a horizon.
    this.periods = this.daysAPeriod === 1 ? days : whole;
  }

  zeros(): number[] {
    return this.periods.map(() => 0);
  }

  /** What is past falls in the first period. The result may lie beyond the last. */
  periodOfDay(day: number): number {
    return Math.max(0, Math.floor((day - this.periods[0].first) / this.daysAPeriod));
  }

  /** Midnight belongs to the day that it ends. */
  periodOfDeadline(instant: number): number {
    return this.periodOfDay(this.view.clock.dayOf(instant - 1));
  }

  isClosed(period: DayRange): boolean {
    return this.daysAPeriod === 1 && this.view.workingTime.workDays(period) === 0;
  }

  /**
   * In periods. A purchase's is rounded up, so that rounding never makes it late. Work's is rounded to the nearest,
   * since several short steps fit in one period; without lead days it is the routing's waits and outside work.
   */
  leadTime({ code, leadDays, lotSize }: Row<"products">, isBought: boolean): number {
    const work = leadDays === null ? routeWork(this.view.routes.get(code) ?? [], lotSize ?? 1) : [];
    const days = leadDays ?? work.reduce((total, { clockMinutes }) => total + clockMinutes / 1440, 0);
    const periods = days / this.daysAPeriod;
    return Math.min(100_000, isBought ? Math.ceil(periods) : Math.round(periods));
  }
}
