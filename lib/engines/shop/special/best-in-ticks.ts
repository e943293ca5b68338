import type { Lanes } from "./lanes.ts";
import { emptySequencing, type Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../timing/timetable.ts";

/** The best schedule of a search that counts in ticks. As those may be rounded, its score comes from the timetable. */
export class BestInTicks {
  private readonly saved: Sequencing;
  private knownScore = NaN;

  constructor(
    private readonly model: ShopModel,
    private readonly lanes: Lanes,
  ) {
    this.saved = emptySequencing(model);
  }

  /** Remembers the lanes as they are now. */
  save(): void {
    this.knownScore = NaN;
    this.lanes.saveTo(this.saved);
  }

  score(): number {
    if (Number.isNaN(this.knownScore)) this.knownScore = timetableOf(this.model, this.saved).objective;
    return this.knownScore;
  }

  sequencing(): Sequencing {
    return { list: this.saved.list.slice(), option: this.saved.option.slice() };
  }
}
