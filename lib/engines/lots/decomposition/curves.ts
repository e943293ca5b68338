// Piecewise linear functions, with jumps and gaps, for a dynamic program whose state is a quantity.

/** A function, by its number in the store. Outside its pieces it is infinite. */
export type Curve = number;

/** Arguments are of the order of 1, and pieces narrower than this are round-off. */
const SLIVER = 1e-10;
const FAR = 1e9;
const SAME_VALUE = 1e-9;
/** A piece is four numbers: from, to, intercept and slope. A curve's pieces are in order and do not overlap. */
const PIECE = 4;

/** A store of curves that allocates nothing once it has grown. `clear` forgets them all. */
export class Curves {
  /** The curve that is infinite everywhere. */
  static readonly NONE: Curve = 0;

  private data = new Float64Array(1 << 16);
  private starts = new Int32Array(1 << 12);
  private count = 1;
  private end = 0;
  private lows = new Float64Array(1 << 10);

  clear(): void {
    this.count = 1;
    this.end = 0;
  }

  flat(from: number, to: number, value: number): Curve {
    this.reserve(PIECE);
    this.add(from, to, value, 0);
    return this.close();
  }

  /** The lesser of `one + oneRise` and `other + otherRise` at each point. */
  lesser(one: Curve, oneRise: number, other: Curve, otherRise: number): Curve {
    let a = this.starts[one];
    let b = this.starts[other];
    const aEnd = this.starts[one + 1];
    const bEnd = this.starts[other + 1];
    if (b === bEnd && oneRise === 0) return one;
    this.reserve(4 * (aEnd - a + bEnd - b));
    const { data } = this;
    let x = -Infinity;
    while (a < aEnd || b < bEnd) {
      const aFrom = a < aEnd ? Math.max(data[a], x) : Infinity;
      const bFrom = b < bEnd ? Math.max(data[b], x) : Infinity;
      if (aFrom < bFrom) {
        this.add(aFrom, (x = Math.min(data[a + 1], bFrom)), data[a + 2] + oneRise, data[a + 3]);
      } else if (bFrom < aFrom) {
        this.add(bFrom, (x = Math.min(data[b + 1], aFrom)), data[b + 2] + otherRise, data[b + 3]);
      } else {
        x = Math.min(data[a + 1], data[b + 1]);
        const aBase = data[a + 2] + oneRise;
        const bBase = data[b + 2] + otherRise;
        const before = aBase - bBase + (data[a + 3] - data[b + 3]) * aFrom;
        const after = aBase - bBase + (data[a + 3] - data[b + 3]) * x;
        if (before <= SAME_VALUE && after <= SAME_VALUE) this.add(aFrom, x, aBase, data[a + 3]);
        else if (before >= -SAME_VALUE && after >= -SAME_VALUE) this.add(aFrom, x, bBase, data[b + 3]);
        else {
          const crossing = aFrom + ((x - aFrom) * before) / (before - after);
          this.add(aFrom, crossing, before < 0 ? aBase : bBase, data[(before < 0 ? a : b) + 3]);
          this.add(crossing, x, before < 0 ? bBase : aBase, data[(before < 0 ? b : a) + 3]);
        }
      }
      if (a < aEnd && data[a + 1] <= x) a += PIECE;
      if (b < bEnd && data[b + 1] <= x) b += PIECE;
    }
    return this.close();
  }

  /** At each x, the least of `curve(x - step) + slope * step` over the steps from `least` to `most`. */
  extend(curve: Curve, least: number, most: number, slope: number): Curve {
    if (least > most || this.starts[curve] === this.starts[curve + 1]) return Curves.NONE;
    if (most === Infinity) return this.extendFreely(curve, least, slope);
    // The best step is the least where the curve is flatter than `slope`, the most where steeper, or ends at a corner.
    const ends = this.lesser(this.shift(curve, least, slope, -1), 0, this.shift(curve, most, slope, 1), 0);
    return this.lesser(this.fromCorners(curve, least, most, slope), 0, ends, 0);
  }

  /** `extend` with no longest step, which is a running minimum. */
  private extendFreely(curve: Curve, least: number, slope: number): Curve {
    const first = this.starts[curve];
    const last = this.starts[curve + 1];
    this.reserve(2 * (last - first) + PIECE);
    const { data } = this;
    let low = Infinity;
    let since = Infinity;
    for (let at = first; at < last; at += PIECE) {
      const excess = data[at + 3] - slope;
      const corner = excess < 0 ? data[at + 1] : data[at];
      const value = data[at + 2] + excess * corner;
      if (value >= low) continue;
      const from = excess < 0 ? Math.max(data[at], (low - data[at + 2]) / excess) : corner;
      this.add(since + least, from + least, low, slope);
      this.add(from + least, corner + least, data[at + 2] - excess * least, data[at + 3]);
      low = value;
      since = corner;
    }
    this.add(since + least, FAR, low, slope);
    return this.close();
  }

  /** Adds `below` for each unit under `corner` and `above` for each over it, and keeps the part from `from` to `to`. */
  bend(curve: Curve, corner: number, below: number, above: number, from: number, to: number): Curve {
    const first = this.starts[curve];
    const last = this.starts[curve + 1];
    this.reserve(last - first + PIECE);
    const { data } = this;
    for (let at = first; at < last; at += PIECE) {
      const left = Math.max(data[at], from);
      const right = Math.min(data[at + 1], to);
      this.add(left, Math.min(right, corner), data[at + 2] + below * corner, data[at + 3] - below);
      this.add(Math.max(left, corner), right, data[at + 2] - above * corner, data[at + 3] + above);
    }
    return this.close();
  }

  /** The least of `curve(x) - slope * x` from `from` to `to`, and where it is. */
  lowest(curve: Curve, from: number, to: number, slope: number): { at: number; value: number } {
    const { data } = this;
    const found = { at: from, value: Infinity };
    for (let at = this.starts[curve]; at < this.starts[curve + 1] && data[at] <= to; at += PIECE) {
      if (data[at + 1] < from) continue;
      const x = data[at + 3] >= slope ? Math.max(data[at], from) : Math.min(data[at + 1], to);
      const value = data[at + 2] + (data[at + 3] - slope) * x;
      if (value < found.value) [found.at, found.value] = [x, value];
    }
    return found;
  }

  /** The pieces that are at least as steep (`side` 1) as, or flatter (-1) than, `slope`, moved along it by `step`. */
  private shift(curve: Curve, step: number, slope: number, side: number): Curve {
    const first = this.starts[curve];
    const last = this.starts[curve + 1];
    this.reserve(last - first);
    const { data } = this;
    for (let at = first; at < last; at += PIECE) {
      const excess = data[at + 3] - slope;
      if (excess >= 0 === side > 0)
        this.add(data[at] + step, data[at + 1] + step, data[at + 2] - excess * step, data[at + 3]);
    }
    return this.close();
  }

  /** The least of the lines at `slope` from each piece's low end, by a sliding minimum over a queue of those ends. */
  private fromCorners(curve: Curve, least: number, most: number, slope: number): Curve {
    const first = this.starts[curve];
    const last = this.starts[curve + 1];
    this.reserve(2 * (last - first));
    if (this.lows.length < last - first) this.lows = new Float64Array(2 * (last - first));
    const { data, lows } = this;
    let head = 0;
    let tail = 0;
    let x = -Infinity;
    for (let at = first; at <= last; at += PIECE) {
      const corner = at === last ? Infinity : data[at + 3] >= slope ? data[at] : data[at + 1];
      while (head < tail && x < corner + least) {
        const until = Math.min(lows[head] + most, corner + least);
        this.add(x, until, lows[head + 1], slope);
        x = until;
        if (lows[head] + most <= x) head += 2;
      }
      if (at === last) break;
      const value = data[at + 2] + (data[at + 3] - slope) * corner;
      while (tail > head && lows[tail - 1] >= value) tail -= 2;
      lows[tail++] = corner;
      lows[tail++] = value;
      x = corner + least;
    }
    return this.close();
  }

  private add(from: number, to: number, intercept: number, slope: number): void {
    if (to - from < SLIVER) return;
    const { data, end } = this;
    const continues =
      end > this.starts[this.count] &&
      data[end - 1] === slope &&
      Math.abs(data[end - 2] - intercept) <= SAME_VALUE &&
      from - data[end - 3] <= 4 * SLIVER;
    if (continues) {
      data[end - 3] = to;
      return;
    }
    data[end] = from;
    data[end + 1] = to;
    data[end + 2] = intercept;
    data[end + 3] = slope;
    this.end += PIECE;
  }

  private close(): Curve {
    this.starts[++this.count] = this.end;
    return this.count - 1;
  }

  private reserve(numbers: number): void {
    if (this.end + numbers > this.data.length) {
      const larger = new Float64Array(2 * (this.end + numbers));
      larger.set(this.data);
      this.data = larger;
    }
    if (this.count + 2 > this.starts.length) {
      const larger = new Int32Array(2 * this.starts.length);
      larger.set(this.starts);
      this.starts = larger;
    }
  }
}
