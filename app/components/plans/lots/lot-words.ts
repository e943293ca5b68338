import type { Violation } from "@/lib/engines/evaluation.ts";
import { slotCount, slotIndex, type LotProblem } from "@/lib/engines/lots/problem.ts";
import { slotName, slotPlace } from "@/lib/engines/lots/wording.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { planWords, type PlanWords } from "../plan-words.ts";

export interface LotWords extends PlanWords {
  /** The board's columns: every slot in fixed timing, every period in flexible. */
  buckets: string[];
  /** Whether the slots are named by their days. */
  dated: boolean;
}

export function lotWords(problem: LotProblem, context: PlanContext): LotWords {
  const words = { ...planWords(problem, context), dated: context.dated };
  if (problem.timing === "flexible") return { ...words, buckets: words.periods };
  const buckets = Array.from({ length: slotCount(problem) }, (_, index) => {
    const { period, slot } = slotPlace(problem, index);
    return (context.dated && context.slots[index]?.label) || `${words.periods[period - 1]} slot ${slot}`;
  });
  return { ...words, buckets };
}

/** The evaluator knows no dates, so its "slot 3 of W1" becomes the day that the board shows. */
export function withDates(
  violations: readonly Violation[],
  problem: LotProblem,
  words: LotWords,
): Violation[] {
  return violations.map((violation) => {
    const place = { period: Number(violation.where?.period), slot: Number(violation.where?.slot) };
    const index = slotIndex(problem, place);
    const label = problem.timing === "fixed" && words.dated ? words.buckets[index] : undefined;
    return label
      ? {
          ...violation,
          message: violation.message.replace(`in ${slotName(problem, index)}`, () => `on ${label}`),
        }
      : violation;
  });
}
