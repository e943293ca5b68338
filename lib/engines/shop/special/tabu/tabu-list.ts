const PAIR_SLOTS = 1 << 14;

/** Remembers which operations were lately moved past each other, or off a machine, so that this is not undone. */
export class TabuList {
  private iteration = 0;
  /** Pairs share slots by a hash. A rare collision only forbids a harmless move for a while. */
  private readonly pairUntil = new Int32Array(PAIR_SLOTS);
  private readonly optionUntil: Int32Array;

  constructor(optionCount: number) {
    this.optionUntil = new Int32Array(optionCount);
  }

  clear(): void {
    this.iteration = 0;
    this.pairUntil.fill(0);
    this.optionUntil.fill(0);
  }

  tick(): void {
    if (++this.iteration > 2 ** 29) this.clear();
  }

  forbidOrder(first: number, second: number, tenure: number): void {
    this.pairUntil[slotOf(first, second)] = this.iteration + tenure;
  }

  forbidsOrder(first: number, second: number): boolean {
    return this.pairUntil[slotOf(first, second)] > this.iteration;
  }

  forbidOption(option: number, tenure: number): void {
    this.optionUntil[option] = this.iteration + tenure;
  }

  forbidsOption(option: number): boolean {
    return this.optionUntil[option] > this.iteration;
  }
}

const slotOf = (first: number, second: number): number =>
  (Math.imul(first, 0x2f0b) + second) & (PAIR_SLOTS - 1);
