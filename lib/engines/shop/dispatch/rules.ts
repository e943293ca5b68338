// The priority rules. A free machine picks the waiting step of least value.
import type { OpenTime } from "../open-time.ts";

/** What a rule knows about one waiting step, in minutes. */
export interface WaitingStep {
  /** When the machine is free, and when the material is there. */
  free: number;
  ready: number;
  /** The later of the two. */
  time: number;
  /** Infinity without a due date. */
  due: number;
  weight: number;
  setup: number;
  minutes: number;
  /** The part of the setup that fits before `time`. */
  setupAhead: number;
  /** The order's work from `time` on, this step included; above 0. */
  remaining: number;
  stepsLeft: number;
  /** All unplanned work that its due date waits for, that of other parts of an assembly included. */
  workLeft: number;
  /** When it can be worked on. */
  openTime: OpenTime;
  /** The slack of all of the customer's unfinished orders together. */
  customerSlack: number;
  /** Means over the steps that this machine can do; above 0. */
  meanMinutes: number;
  meanSetup: number;
}

export interface Rule {
  value(step: WaitingStep): number;
  /** Decides between equal values, before the ready time does. */
  tieBreak?(step: WaitingStep): number;
}

/** How far `atcs` looks ahead and what it fears. */
const ATCS = {
  /** Slack of this many mean operations cuts a step's urgency to 1/e. */
  slackScale: 4,
  /** So does a setup of this many mean setups. */
  setupScale: 1,
  /** And so does keeping the machine idle for this many mean operations. */
  idleScale: 0.3,
  /** The time that the later steps are expected to take, as a multiple of their work. */
  leadFactor: 2,
};

export const TINY = 1e-9;
/** Stands in for the slack of an order without a due date, so that such orders still differ among themselves. */
export const ENDLESS_SLACK = 1e6;

/** Apparent tardiness cost with setups, as a negated logarithm, which cannot underflow. */
function apparentTardinessCost(step: WaitingStep): number {
  const own = step.setup - step.setupAhead + step.minutes;
  const later = Math.max(0, step.remaining - own);
  const slack = Math.max(0, step.due - step.time - own - ATCS.leadFactor * later);
  const idle = Math.max(0, step.time - step.free - step.setupAhead);
  return (
    Math.log((step.minutes + TINY) / (step.weight + TINY)) +
    Math.min(ENDLESS_SLACK, slack / (ATCS.slackScale * step.meanMinutes)) +
    step.setup / (ATCS.setupScale * step.meanSetup) +
    idle / (ATCS.idleScale * step.meanMinutes)
  );
}

function slackOf({ due, remaining, time }: WaitingStep): number {
  return due - remaining - time;
}

export interface NamedRule extends Rule {
  label: string;
  summary: string;
}

/** The first seven are Silva's (2014). */
export const RULES = {
  edd: {
    label: "Earliest due date",
    summary: "Each machine takes the order that is due first.",
    value: ({ due }) => due,
  },
  fifo: {
    label: "First in, first out",
    summary: "Each machine takes the work that reached it first.",
    value: ({ ready }) => ready,
  },
  "critical-ratio": {
    label: "Critical ratio",
    summary: "Each machine takes the order with the least time left for each minute of work left.",
    value: ({ due, time, remaining }) => (due - time) / remaining,
  },
  mdd: {
    label: "Modified due date",
    summary:
      "As earliest due date, but an order that can no longer be on time counts by its earliest finish.",
    value: ({ due, time, remaining }) => Math.max(due, time + remaining),
  },
  "min-slack": {
    label: "Least slack",
    summary: "Each machine takes the order with the least time to spare.",
    value: slackOf,
  },
  sspt: {
    label: "Shortest setup and work",
    summary: "Each machine takes the quickest job, which keeps orders flowing but ignores due dates.",
    value: ({ setup, minutes }) => setup + minutes,
  },
  "slack-per-operation": {
    label: "Least slack per operation",
    summary: "Each machine takes the order with the least time to spare for each step left.",
    value: (step) => slackOf(step) / step.stepsLeft,
  },
  "weighted-mdd": {
    label: "Weighted modified due date",
    summary: "As modified due date, with important orders moved up in proportion to their weight.",
    value: ({ due, time, remaining, weight }) => Math.max(due - time, remaining) / (weight + TINY),
  },
  "customer-slack": {
    label: "Least slack by customer",
    summary: "Each machine serves the customer whose open orders together have the least time to spare.",
    value: ({ customerSlack }) => customerSlack,
    tieBreak: slackOf,
  },
  atcs: {
    label: "Apparent tardiness cost",
    summary: "Weighs urgency, importance, length and changeover together; usually the best of the rules.",
    value: apparentTardinessCost,
  },
} satisfies Record<string, NamedRule>;

export type RuleName = keyof typeof RULES;
export const RULE_NAMES = Object.keys(RULES) as RuleName[];
