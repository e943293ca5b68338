// A forecast's method in a planner's words. Browser-safe.
import { listed } from "../figures.ts";
import { MODELS, type Method, type Model } from "./series.ts";

const NAMES: Record<Method["code"], string> = {
  none: "No sales",
  stopped: "Stopped selling",
  average: "Recent average",
  intermittent: "Intermittent",
  smoothing: "Smoothing and Theta",
};

const REASONS: Record<Method["code"], string> = {
  none: "Nothing has been sold, so nothing is forecast.",
  stopped: "It has sold nothing for too long for that to be chance, so nothing is forecast.",
  average: "The history is too short to show a trend, so this is an average that leans to the latest sales.",
  intermittent:
    "Many periods have no sale, so this is the average rate of sale, with recent periods counting most.",
  smoothing: "Four models were tested on its own past, and each counts by how well it did",
};

const MODEL_WORDS: Record<Model, string> = {
  level: "the recent level",
  theta: "the level with half of the long-run trend (Theta)",
  growth: "steady growth or decline in percent",
  damped: "a recent trend that fades",
};

export function methodName({ code, seasonal }: Method): string {
  return seasonal ? `${NAMES[code]}, seasonal` : NAMES[code];
}

export function describeMethod({ code, seasonal, weekdays, weights }: Method): string {
  const shares =
    weights &&
    MODELS.toSorted((a, b) => weights[b] - weights[a]).map(
      (model) => `${Math.round(100 * weights[model])}% for ${MODEL_WORDS[model]}`,
    );
  return [
    shares ? `${REASONS[code]}: ${listed(shares)}.` : REASONS[code],
    ...(seasonal ? ["Its sales have a yearly pattern, which the forecast repeats."] : []),
    ...(weekdays ? ["Each week is shared out as its weekdays usually sell."] : []),
  ].join(" ");
}
