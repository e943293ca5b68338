import { changeoverFamilies } from "../changeover-families.ts";
import type { ShopMachine } from "../problem.ts";

const UNLISTED = -1;

interface OptionSetup {
  family: string | undefined;
  setup: number;
}

/** The setup of any option after any other on its machine, in constant time. */
export class SetupTable {
  /** By option: the least and the mean setup over everything that can come before it. */
  readonly least: Float64Array;
  readonly mean: Float64Array;
  /** Whether any setup depends on the work before it. */
  readonly dependsOnSequence: boolean;

  /** One square for each machine. Its first row and column stand for every family that it does not name. */
  private readonly cells: Float64Array;
  private readonly row: Int32Array;
  private readonly initialRow: Int32Array;
  private readonly column: Int32Array;
  private readonly fallback: Float64Array;

  constructor(
    machines: readonly ShopMachine[],
    options: readonly OptionSetup[],
    optionsOn: readonly number[][],
  ) {
    const families = machines.map((machine) => [...changeoverFamilies(machine)]);
    this.cells = new Float64Array(families.reduce((size, { length }) => size + (length + 1) ** 2, 0));
    this.cells.fill(UNLISTED);
    this.row = new Int32Array(options.length);
    this.initialRow = new Int32Array(options.length);
    this.column = new Int32Array(options.length);
    this.fallback = Float64Array.from(options, ({ setup }) => setup);
    this.least = new Float64Array(options.length);
    this.mean = new Float64Array(options.length);

    let corner = 0;
    let varies = false;
    machines.forEach((machine, index) => {
      const places = new Map<string | undefined, number>(
        families[index].map((family, at) => [family, at + 1]),
      );
      const placeOf = (family: string | undefined): number => places.get(family) ?? 0;
      const rowOf = (family: string | undefined): number => corner + placeOf(family) * (places.size + 1);
      for (const [from, row] of Object.entries(machine.changeovers ?? {})) {
        for (const [to, minutes] of Object.entries(row)) this.cells[rowOf(from) + placeOf(to)] = minutes;
      }
      for (const option of optionsOn[index]) {
        this.row[option] = rowOf(options[option].family);
        this.initialRow[option] = rowOf(machine.initialFamily);
        this.column[option] = placeOf(options[option].family);
      }
      varies = this.summarise(optionsOn[index]) || varies;
      corner += (places.size + 1) ** 2;
    });
    this.dependsOnSequence = varies;
  }

  /** `previous` is negative for a machine's first work. */
  between(previous: number, option: number): number {
    return this.fromRow(previous < 0 ? this.initialRow[option] : this.row[previous], option);
  }

  private fromRow(row: number, option: number): number {
    const minutes = this.cells[row + this.column[option]];
    return minutes === UNLISTED ? this.fallback[option] : minutes;
  }

  /** Fills `least` and `mean` for one machine's options, and says whether any of their setups varies. */
  private summarise(options: readonly number[]): boolean {
    const counts = new Map<number, number>();
    for (const option of options) counts.set(this.row[option], (counts.get(this.row[option]) ?? 0) + 1);
    const rows = [...counts.keys()];
    const sizes = [...counts.values()];
    let varies = false;
    for (const option of options) {
      const initial = this.between(-1, option);
      let [least, total] = [initial, initial];
      for (let at = 0; at < rows.length; at++) {
        const others = rows[at] === this.row[option] ? sizes[at] - 1 : sizes[at];
        if (others === 0) continue;
        const minutes = this.fromRow(rows[at], option);
        least = Math.min(least, minutes);
        total += others * minutes;
        varies ||= minutes !== initial;
      }
      this.least[option] = least;
      this.mean[option] = total / options.length;
    }
    return varies;
  }
}
