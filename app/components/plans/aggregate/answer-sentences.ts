// A manager's questions about capacity, answered in sentences from the duals of the plan as it was solved.
import { overallLoad } from "@/lib/engines/aggregate/evaluate.ts";
import type { AggregateInsights, HourWorth } from "@/lib/engines/aggregate/plan.ts";
import { exceeds } from "@/lib/engines/evaluation.ts";
import { at } from "@/lib/engines/fields.ts";
import { listed, percentOf, sum } from "@/lib/engines/figures.ts";
import { formatCount, formatHours, formatNumber, formatPercent } from "../../ui/format.ts";
import type { AggregateShown } from "./aggregate-charts.tsx";

export interface Answer {
  question: string;
  answer: string;
}

export function answerQuestions(insights: AggregateInsights, shown: AggregateShown): Answer[] {
  const { bottleneck, teams = [], hours } = insights;
  if (teams.length > 0) {
    return [
      { question: "What is the bottleneck?", answer: nameTeams(teams, shown) },
      { question: "What is one more worker-day worth?", answer: priceWorkerDay(teams[0], shown) },
    ];
  }
  const best =
    hours.find(({ resource, source }) => resource === bottleneck && source === "regular") ?? hours[0];
  return [
    { question: "What is the bottleneck?", answer: nameBottleneck(insights, shown) },
    { question: "What is one more hour worth?", answer: best ? priceHour(best, shown) : "" },
    { question: "Which products earn most from it?", answer: rankProducts(insights, shown) },
  ].filter(({ answer }) => answer !== "");
}

type TeamWorth = NonNullable<AggregateInsights["teams"]>[number];

const MOST_TEAMS_NAMED = 3;
/** Workers come whole, so a team that is this busy has nobody to spare. */
const FULL_PERCENT = 99.5;

/** Periods in a row are given as one span. */
function inPeriods({ words: { periods } }: AggregateShown, holds: (period: number) => boolean): string {
  const spans: [first: number, last: number][] = [];
  periods.forEach((_, t) => {
    if (!holds(t)) return;
    if (spans.at(-1)?.[1] === t - 1) spans.at(-1)![1] = t;
    else spans.push([t, t]);
  });
  if (spans[0]?.[0] === 0 && spans[0][1] === periods.length - 1) return "every period";
  return listed(
    spans.map(([first, last]) => (first === last ? periods[first] : `${periods[first]} to ${periods[last]}`)),
  );
}

function nameTeams(teams: TeamWorth[], shown: AggregateShown): string {
  const { problem, evaluation, words } = shown;
  const sentences = teams.slice(0, MOST_TEAMS_NAMED).map(({ id }) => {
    const index = problem.teams.findIndex((team) => team.id === id);
    const { daysUsed, daysAvailable, overtimeHours, workers } = evaluation.teams[index];
    const full = inPeriods(shown, (t) => percentOf(daysUsed[t], daysAvailable[t]) >= FULL_PERCENT);
    const capped = inPeriods(shown, (t) => workers[t] >= at(problem.teams[index].max, t));
    const facts = [
      full && `is full in ${full}`,
      exceeds(sum(overtimeHours), 0) && `works ${formatHours(sum(overtimeHours))} of overtime`,
      capped && `is at its largest size in ${capped}`,
    ].filter((fact): fact is string => Boolean(fact));
    return `${words.team(id)} ${listed(facts)}.`;
  });
  return `People, more than any machine. ${sentences.join(" ")}`;
}

function priceWorkerDay({ id, period, worth }: TeamWorth, { problem, words }: AggregateShown): string {
  const gain =
    problem.goal === "margin" ? `add ${words.money(worth)} to the margin` : `save ${words.money(worth)}`;
  return `One more worker-day in ${words.team(id)} would ${gain} in ${words.periods[period - 1]}, before its wage. That is the most in any period.`;
}

function nameBottleneck({ bottleneck, hours: priced }: AggregateInsights, shown: AggregateShown): string {
  const resource = shown.evaluation.resources.find(({ id }) => id === bottleneck);
  if (!resource) return "None. More hours on any one resource would not improve this plan.";
  const isRegular = priced.some((hour) => hour.resource === bottleneck && hour.source === "regular");
  const [used, limit] = isRegular
    ? [resource.load, resource.hours]
    : [resource.overtimeLoad, resource.overtimeHours];
  const full = inPeriods(shown, (t) => limit[t] > 0 && !exceeds(limit[t], used[t]));
  const name = shown.words.machine(resource.id);
  const overall = `Its load over all periods is ${formatPercent(overallLoad(resource))}.`;
  return isRegular
    ? `${name}: more hours there would gain more than anywhere else.${full && ` It is full in ${full}.`} ${overall}`
    : `No resource lacks regular hours, but ${name} lacks overtime hours${full && ` in ${full}`}. ${overall}`;
}

function priceHour(hour: HourWorth, shown: AggregateShown): string {
  const { problem, words } = shown;
  const money = words.money(hour.worth);
  const gain = problem.goal === "margin" ? `adds ${money} to the margin` : `saves ${money}`;
  const subject = `One more ${hour.source === "overtime" ? "overtime " : ""}hour of ${words.machine(hour.resource)}`;
  const range =
    hour.to === null
      ? `${formatHours(hour.from)} or more`
      : `between ${formatNumber(hour.from)} and ${formatHours(hour.to)}`;
  return `${subject} in ${words.periods[hour.period - 1]} ${gain}. That holds while it has ${range}; it has ${formatHours(hoursNow(hour, shown))} now.`;
}

export function hoursNow({ resource, period, source }: HourWorth, { evaluation }: AggregateShown): number {
  const figures = evaluation.resources.find(({ id }) => id === resource);
  return figures?.[source === "overtime" ? "overtimeHours" : "hours"][period - 1] ?? NaN;
}

function rankProducts({ bottleneck, products }: AggregateInsights, { words }: AggregateShown): string {
  if (bottleneck === null || products.length === 0) return "";
  const [best, ...others] = products;
  const earning = ({ id, marginPerHour }: typeof best): string =>
    `${words.product(id)} (${words.money(marginPerHour)})`;
  const lead = `${words.product(best.id)} earns ${words.money(best.marginPerHour)} for each hour of ${words.machine(bottleneck)}`;
  if (others.length === 0) return `${lead}, and is the only priced product that uses it.`;
  const last =
    others.length > 2
      ? ` Of the ${formatCount(products.length, "product")} that use it, ${earning(others[others.length - 1])} earns least.`
      : "";
  return `${lead}, ahead of ${listed(others.slice(0, 2).map(earning))}.${last}`;
}
