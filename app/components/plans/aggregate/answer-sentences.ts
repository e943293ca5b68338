// A manager's questions about capacity, answered in sentences from the duals of the plan as it was solved.
import type { AggregateInsights, HourWorth } from "@/lib/engines/aggregate/plan.ts";
import { exceeds } from "@/lib/engines/evaluation.ts";
import { listed, percentOf, sum } from "@/lib/engines/figures.ts";
import { formatCount, formatHours, formatNumber, formatPercent } from "../../ui/format.ts";
import type { AggregateShown } from "./aggregate-charts.tsx";

export interface Answer {
  question: string;
  answer: string;
}

export function answerQuestions(insights: AggregateInsights, shown: AggregateShown): Answer[] {
  const { bottleneck, hours } = insights;
  const best =
    hours.find(({ resource, source }) => resource === bottleneck && source === "regular") ?? hours[0];
  return [
    { question: "Which resource is the bottleneck?", answer: nameBottleneck(insights, shown) },
    { question: "What is one more hour worth?", answer: best ? priceHour(best, shown) : "" },
    { question: "Which products earn most from it?", answer: rankProducts(insights, shown) },
  ].filter(({ answer }) => answer !== "");
}

function nameBottleneck({ bottleneck }: AggregateInsights, { evaluation, words }: AggregateShown): string {
  const resource = evaluation.resources.find(({ id }) => id === bottleneck);
  if (!resource) return "None. More regular hours on any one resource would not improve this plan.";
  const { load, hours } = resource;
  const full = words.periods.filter((_, t) => hours[t] > 0 && !exceeds(hours[t], load[t]));
  const when = full.length === words.periods.length ? "every period" : listed(full, 6);
  const share = `${formatPercent(percentOf(sum(load), sum(hours)))} of its regular hours`;
  const use =
    full.length > 0 ? `It is full in ${when}, and the plan uses ${share}.` : `The plan uses ${share}.`;
  return `${words.machine(resource.id)}: more hours there would gain more than anywhere else. ${use}`;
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
