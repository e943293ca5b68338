const [MEMORY, LONG_MEMORY] = [0.8, 0.98];

/**
 * Prices that are never negative, for rows of `periods` rules each. A price moves by a share of its own size, in the
 * direction that its gradient has had of late, so that rules in hours, grams and tonnes all settle alike.
 */
export class Multipliers {
  readonly values: Float64Array;
  readonly gradient: Float64Array;
  readonly most: Float64Array;
  private readonly mean: Float64Array;
  private readonly square: Float64Array;
  private steps = 0;

  constructor(
    private readonly periods: number,
    private readonly usualPrices: readonly number[],
  ) {
    const blank = (): Float64Array => new Float64Array(periods * usualPrices.length);
    [this.values, this.gradient, this.mean, this.square] = [blank(), blank(), blank(), blank()];
    this.most = blank().fill(Infinity);
  }

  ascend(step: number): void {
    const { values, gradient, mean, square, most, periods } = this;
    this.steps++;
    const pace = (step * Math.sqrt(1 - LONG_MEMORY ** this.steps)) / (1 - MEMORY ** this.steps);
    this.usualPrices.forEach((usual, row) => {
      for (let cell = row * periods; cell < (row + 1) * periods; cell++) {
        const slope = Math.abs(gradient[cell]) > 1e-7 ? gradient[cell] : 0;
        mean[cell] = MEMORY * mean[cell] + (1 - MEMORY) * slope;
        square[cell] = LONG_MEMORY * square[cell] + (1 - LONG_MEMORY) * slope * slope;
        if (square[cell] === 0) continue;
        const change = (pace * (usual + 0.2 * values[cell]) * mean[cell]) / Math.sqrt(square[cell]);
        values[cell] = Math.max(0, Math.min(most[cell], values[cell] + change));
      }
    });
  }
}
