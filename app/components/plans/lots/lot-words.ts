import { slotCount, slotIndex, slotPlace, type LotProblem } from "@/lib/engines/lots/problem.ts";
import { timesById, type NameTime } from "@/lib/engines/lots/wording.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { machineRowOf } from "@/lib/plant/shop-context.ts";
import { planWords, type PlanWords } from "../plan-words.ts";

export interface LotWords extends PlanWords {
  /** The board's columns: every slot in fixed timing, every period in flexible. */
  buckets: string[];
  /** Whether the slots are named by their days. */
  dated: boolean;
}

export function lotWords(problem: LotProblem, context: PlanContext): LotWords {
  const plain = planWords(problem, context);
  const machine = (id: string): string => {
    const { machine: code, which } = machineRowOf(context, id);
    return which === undefined ? plain.machine(id) : `${plain.machine(code)} #${which}`;
  };
  const words = { ...plain, machine, dated: context.dated };
  if (problem.timing === "flexible") return { ...words, buckets: words.periods };
  const buckets = Array.from({ length: slotCount(problem) }, (_, index) => {
    const { period, slot } = slotPlace(problem, index);
    return (context.dated && context.slots[index]?.label) || `${words.periods[period - 1]} slot ${slot}`;
  });
  return { ...words, buckets };
}

/** Names a slot as the board does: by its day, where it has one. */
export function timesOnBoard(problem: LotProblem, { dated, buckets }: LotWords): NameTime {
  const byId = timesById(problem);
  return ({ period, slot }) =>
    problem.timing === "fixed" && dated && slot !== undefined
      ? `on ${buckets[slotIndex(problem, { period, slot })]}`
      : byId({ period, slot });
}
