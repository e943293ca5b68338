// A recurring replan or forecast as screens and the API see it. Browser-safe.
import { z } from "zod";
import { KIND_LABELS, KINDS } from "../../engines/kinds.ts";
import { minutesOf } from "../../plant/calendar/days.ts";
import { formatWeekdays } from "../../plant/tables/weekdays.ts";
import { STABILITIES } from "../replan/stability.ts";

export const SCHEDULED = [...KINDS, "forecast"] as const;
export type Scheduled = (typeof SCHEDULED)[number];
export const SCHEDULED_LABELS: Record<Scheduled, string> = { ...KIND_LABELS, forecast: "Sales forecast" };

export const MOST_SCHEDULES = 50;
/** Every month has this day. */
export const LAST_DAY_OF_MONTH = 28;

export const scheduleRuleSchema = z
  .strictObject({
    kind: z.enum(SCHEDULED).describe("The level to replan, or the sales forecast"),
    time: z
      .string()
      .regex(/^([01]\d|2[0-3]):[0-5]\d$/, "must be a time of day such as 05:30")
      .describe("On the plant's clock"),
    weekdays: z
      .array(z.int().min(1).max(7))
      .max(7)
      .default([])
      .describe("1 is Monday. Give these or dayOfMonth"),
    dayOfMonth: z.int().min(1).max(LAST_DAY_OF_MONTH).nullable().default(null),
    stability: z.enum(STABILITIES).default("balanced"),
    seconds: z
      .number()
      .positive()
      .nullable()
      .default(null)
      .describe("Null: the level's usual time for a replan"),
    publishWithin: z
      .strictObject({ moved: z.int().min(0), becameLate: z.int().min(0) })
      .nullable()
      .default(null)
      .describe(
        "The most work that may move, and orders or products that may become late. Null: always a draft",
      ),
    accept: z.boolean().optional().describe("For a forecast: accept it once it is made, keeping typed rows"),
    paused: z.boolean().default(false),
  })
  .refine(({ weekdays, dayOfMonth }) => weekdays.length > 0 !== (dayOfMonth !== null), {
    path: ["weekdays"],
    message: "choose some weekdays, or else a day of the month",
  });

export type ScheduleRule = z.output<typeof scheduleRuleSchema>;

export const scheduleSchema = z.object({
  id: z.string(),
  rule: scheduleRuleSchema,
  nextAt: z.iso.datetime().nullable().describe("Null while it is paused"),
  fault: z.string().nullable().describe("Why it could not replan when it last fired"),
});

export type Schedule = z.output<typeof scheduleSchema>;

export function cronPattern({ time, weekdays, dayOfMonth }: ScheduleRule): string {
  const minutes = minutesOf(time);
  return `${minutes % 60} ${Math.floor(minutes / 60)} ${dayOfMonth ?? "*"} * ${[...new Set(weekdays)].join() || "*"}`;
}

export function describeTiming({ time, weekdays, dayOfMonth }: ScheduleRule): string {
  if (dayOfMonth !== null) return `Day ${dayOfMonth} of each month at ${time}`;
  const days = [...new Set(weekdays)].sort().map((day) => day - 1);
  return `${days.length === 7 ? "Every day" : formatWeekdays(days)} at ${time}`;
}

export function describeRule(rule: ScheduleRule): string {
  const work =
    rule.kind === "forecast" ? "forecast" : `replan of the ${KIND_LABELS[rule.kind].toLowerCase()}`;
  return `a recurring ${work}: ${describeTiming(rule)}`;
}
