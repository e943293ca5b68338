import type { Search } from "../search/search.ts";
import type { LotDecisions, MethodPart } from "./plan.ts";

/** Records in the plan which parts of a method improved on the best plan so far, in the order in which they first did. */
export class Credits {
  private readonly parts = new Set<MethodPart>();

  constructor(private readonly search: Search<LotDecisions>) {}

  run<Result>(part: MethodPart, work: () => Result): Result {
    const before = this.search.best()?.score ?? Infinity;
    const result = work();
    const best = this.search.best();
    if (best?.thread === this.search.thread && best.score < before - 1e-9 * Math.abs(best.score))
      this.add(part);
    return result;
  }

  add(part: MethodPart): void {
    this.search.annotate({ producedBy: [...this.parts.add(part)] });
  }
}
