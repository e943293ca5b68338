import { at } from "../../fields.ts";
import type { Instance, Line, PlacedLot } from "../instance.ts";
import type { LotDecisions } from "../plan.ts";
import { Sizing } from "../sizing/sizing.ts";
import { NO_QUANTITY } from "../time-lots.ts";
import { BlockReader } from "./block-reader.ts";
import { EMPTY, FIRST_HELD, HeldLots, ITEM, SETUP_ONLY } from "./entries.ts";

/** The entries of all blocks. In flexible timing a block's entries are packed, and followed by empty cells. */
export type Cells = Int32Array;

const MOST_PIVOTS = 300;

/**
 * Which lots run where, kept together with their cheapest quantities. A move edits cells, and `tryEdits` then keeps
 * or undoes them. Only the blocks that were edited, and those whose opening setup changed with them, are read again.
 */
export class Schedule {
  readonly cells: Cells;
  /** By block. In fixed timing every block is as long as a period has slots. */
  readonly length: Int32Array;
  readonly openingSetup: Int32Array;
  /** By block: what the run that is going on at its start must still make. */
  readonly openingOwed: Float64Array;
  readonly lineOf: Line[];
  readonly periodOf: Int32Array;
  /** By slot of the horizon: the crews not at work, which is negative when too many are. */
  readonly spareCrews: Float64Array;
  readonly held: HeldLots;
  readonly sizing: Sizing;
  faults: number = 0;

  private setupCost = 0;
  private crewExcess = 0;
  private keptCrewExcess = 0;
  private readonly reader: BlockReader;
  private readonly saved: {
    cells: Cells;
    length: Int32Array;
    openingSetup: Int32Array;
    openingOwed: Float64Array;
  };
  /** For each block, its cost and its faults: as last kept, and as just read. */
  private readonly figures: Float64Array;
  private readonly newFigures: Float64Array;
  /** In rising order. */
  private readonly edited: Int32Array;
  private editCount = 0;
  private readonly isEdited: Uint8Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(readonly instance: Instance) {
    const { blocks, slots, periods, lines, fixed, problem } = instance;
    this.cells = new Int32Array(blocks * slots).fill(EMPTY);
    this.length = new Int32Array(blocks).fill(fixed ? slots : 0);
    this.lineOf = Array.from({ length: blocks }, (_, block) => lines[Math.floor(block / periods)]);
    this.periodOf = Int32Array.from(this.lineOf, (_, block) => block % periods);
    this.openingSetup = Int32Array.from(this.lineOf, (line) => line.initialSetup);
    this.openingOwed = new Float64Array(blocks);
    this.spareCrews = Float64Array.from({ length: periods * slots }, (_, slot) => at(problem.crews, slot));
    this.held = new HeldLots(instance);
    this.sizing = new Sizing(instance);
    this.reader = new BlockReader(instance, this.held, this.cells);
    this.saved = {
      cells: this.cells.slice(),
      length: this.length.slice(),
      openingSetup: this.openingSetup.slice(),
      openingOwed: this.openingOwed.slice(),
    };
    this.figures = new Float64Array(2 * blocks);
    this.newFigures = new Float64Array(2 * blocks);
    this.edited = new Int32Array(blocks);
    this.isEdited = new Uint8Array(blocks);
    this.least = new Float64Array(ITEM + 1);
    this.most = new Float64Array(ITEM + 1);
    this.load(this.cellsOf({ lots: [] }));
  }

  /** With the price of moves and the prices of the limits. */
  get cost(): number {
    return this.setupCost + this.sizing.cost;
  }

  /** The cells that run a plan, as far as it fits the problem, and all pinned lots. */
  cellsOf(decisions: LotDecisions): Cells {
    const { slots, fixed } = this.instance;
    const cells = new Int32Array(this.cells.length).fill(EMPTY);
    this.instance.place(decisions.lots).forEach((lots, block) => {
      this.held.mergeWithPins(block, lots).forEach((lot, place) => {
        cells[block * slots + (fixed ? lot.slot : place)] = this.held.entryFor(block, lot);
      });
    });
    return cells;
  }

  load(cells: Cells): void {
    for (let block = 0; block < this.instance.blocks; block++) this.copyBlock(block, cells);
    this.setupCost = this.faults = 0;
    this.figures.fill(0);
    this.readEdits();
    this.keep();
    this.faults += this.crewExcess;
    this.sizing.solveAfresh();
  }

  set(block: number, place: number, entry: number): void {
    const { slots, fixed } = this.instance;
    this.edit(block);
    if (fixed) {
      const slot = this.periodOf[block] * slots + place;
      const before = this.spareCrews[slot];
      const after =
        before + this.crewsOf(block, this.cells[block * slots + place]) - this.crewsOf(block, entry);
      this.spareCrews[slot] = after;
      this.crewExcess += (after < -1e-6 ? -after : 0) - (before < -1e-6 ? -before : 0);
    }
    this.cells[block * slots + place] = entry;
  }

  /** Gives a block the entries that it has in `cells`. */
  copyBlock(block: number, cells: Cells): void {
    const { slots, fixed } = this.instance;
    let length = 0;
    for (let place = 0; place < slots; place++) {
      this.set(block, place, cells[block * slots + place]);
      if (fixed || cells[block * slots + place] !== EMPTY) length++;
    }
    this.length[block] = length;
  }

  crewsOf(block: number, entry: number): number {
    if (entry === EMPTY) return 0;
    const works = entry < SETUP_ONLY || (entry >= FIRST_HELD && this.held.of(entry).quantity > NO_QUANTITY);
    return works ? this.lineOf[block].crews[entry & ITEM] : 0;
  }

  /** Notes that a block is about to change. */
  edit(block: number): void {
    if (this.isEdited[block] === 1) return;
    const { edited } = this;
    this.isEdited[block] = 1;
    let place = this.editCount++;
    for (; place > 0 && edited[place - 1] > block; place--) edited[place] = edited[place - 1];
    edited[place] = block;
  }

  /** The first edited block from this one on, or -1. */
  nextEdited(block: number): number {
    for (let place = 0; place < this.editCount; place++)
      if (this.edited[place] >= block) return this.edited[place];
    return -1;
  }

  /** Whether every block edited so far is marked in `allowed`. */
  editsWithin(allowed: Uint8Array): boolean {
    for (let place = 0; place < this.editCount; place++) if (allowed[this.edited[place]] === 0) return false;
    return true;
  }

  /** Keeps the edits if they mend a fault, or if they add none and raise the cost by at most `allowance`. */
  tryEdits(allowance: number): boolean {
    const { simplex } = this.sizing;
    const { setupCost, faults } = this;
    const ceiling = setupCost + simplex.objective + allowance;
    const changed = this.readEdits();
    this.faults += this.crewExcess - this.keptCrewExcess;
    const limit = this.faults < faults - 1e-6 ? Infinity : ceiling - this.setupCost;
    if (changed && this.faults < faults + 1e-6 && simplex.solve(limit, MOST_PIVOTS)) {
      if (this.faults < 1e-6) this.faults = 0;
      this.keep();
      simplex.commit();
      return true;
    }
    this.setupCost = setupCost;
    this.faults = faults;
    simplex.rollBack();
    this.undo();
    return false;
  }

  /** Takes back edits that were not tried. */
  undo(): void {
    const { saved, cells, length, instance } = this;
    const { slots, fixed } = instance;
    for (let place = 0; place < this.editCount; place++) {
      const block = this.edited[place];
      const first = block * slots;
      for (let cell = first + Math.max(length[block], saved.length[block]) - 1; cell >= first; cell--) {
        if (!fixed) cells[cell] = saved.cells[cell];
        else if (cells[cell] !== saved.cells[cell]) this.set(block, cell - first, saved.cells[cell]);
      }
      length[block] = saved.length[block];
      this.openingSetup[block] = saved.openingSetup[block];
      this.openingOwed[block] = saved.openingOwed[block];
      this.isEdited[block] = 0;
    }
    this.editCount = 0;
    this.crewExcess = this.keptCrewExcess;
  }

  /** The lots as they stand. Each item's output in a block fills its lots in running order. */
  lots(flow: Float64Array = this.sizing.simplex.flow): PlacedLot[] {
    const { reader, sizing, instance } = this;
    const lots: PlacedLot[] = [];
    this.lineOf.forEach((line, block) => {
      const period = this.periodOf[block];
      reader.read(block, line, period, this.openingSetup[block], this.openingOwed[block], this.length[block]);
      const items = reader.item.subarray(0, reader.count);
      const left = new Map<number, number>();
      items.forEach((item, lot) => {
        const output = flow[sizing.lotArc(block, item)] / sizing.unit[line.product[item]];
        left.set(item, (left.get(item) ?? output) - reader.least[lot]);
      });
      items.forEach((item, lot) => {
        const rest = left.get(item) ?? 0;
        const extra = rest < 1e-7 ? 0 : Math.min(rest, reader.most[lot] - reader.least[lot]);
        left.set(item, rest - extra);
        const place = { line: Math.floor(block / instance.periods), period, slot: reader.slot[lot] };
        lots.push({ ...place, item, quantity: reader.least[lot] + extra });
      });
    });
    return lots;
  }

  private keep(): void {
    const { saved, cells, length, figures, newFigures } = this;
    const { slots } = this.instance;
    for (let place = 0; place < this.editCount; place++) {
      const block = this.edited[place];
      const first = block * slots;
      for (let cell = first + Math.max(length[block], saved.length[block]) - 1; cell >= first; cell--) {
        saved.cells[cell] = cells[cell];
      }
      saved.length[block] = length[block];
      saved.openingSetup[block] = this.openingSetup[block];
      saved.openingOwed[block] = this.openingOwed[block];
      figures[2 * block] = newFigures[2 * block];
      figures[2 * block + 1] = newFigures[2 * block + 1];
      this.isEdited[block] = 0;
    }
    this.editCount = 0;
    this.keptCrewExcess = this.crewExcess;
  }

  /** Returns whether any cell differs from what it was. */
  private readEdits(): boolean {
    const { reader, openingSetup, openingOwed, figures, newFigures, instance } = this;
    let changed = false;
    for (let place = 0; place < this.editCount; place++) {
      const block = this.edited[place];
      const period = this.periodOf[block];
      if (!instance.fixed && period >= instance.stablePeriods) this.mergeRepeats(block);
      changed ||= this.differs(block);
      reader.read(
        block,
        this.lineOf[block],
        period,
        openingSetup[block],
        openingOwed[block],
        this.length[block],
      );
      this.setupCost += (newFigures[2 * block] = reader.cost) - figures[2 * block];
      this.faults += (newFigures[2 * block + 1] = reader.faults) - figures[2 * block + 1];
      this.boundLots(block);
      if (period + 1 === instance.periods) continue;
      if (openingSetup[block + 1] !== reader.closingSetup || openingOwed[block + 1] !== reader.owed) {
        openingOwed[block + 1] = reader.owed;
        this.edit(block + 1);
        openingSetup[block + 1] = reader.closingSetup;
      }
    }
    return changed;
  }

  private differs(block: number): boolean {
    const first = block * this.instance.slots;
    if (this.length[block] !== this.saved.length[block]) return true;
    for (let cell = first + this.length[block] - 1; cell >= first; cell--) {
      if (this.cells[cell] !== this.saved.cells[cell]) return true;
    }
    return false;
  }

  /** Drops free entries that only continue the free lot before them, so that every such entry is a changeover. */
  private mergeRepeats(block: number): void {
    const { cells } = this;
    const first = block * this.instance.slots;
    const end = first + this.length[block];
    let previous = this.openingSetup[block];
    let kept = first;
    for (let cell = first; cell < end; cell++) {
      const entry = cells[cell];
      cells[cell] = EMPTY;
      if (entry !== previous) cells[kept++] = entry;
      previous = entry;
    }
    this.length[block] = kept - first;
  }

  /** Hands the block just read to the sizing, and closes the items that it no longer runs. */
  private boundLots(block: number): void {
    const { reader, least, most, saved, sizing } = this;
    const { simplex, unit } = sizing;
    const line = this.lineOf[block];
    const firstArc = sizing.lotArc(block, 0);
    for (let lot = 0; lot < reader.count; lot++) {
      least[reader.item[lot]] += reader.least[lot];
      most[reader.item[lot]] += reader.most[lot];
    }
    for (let place = -1; place < saved.length[block]; place++) {
      const entry = place < 0 ? saved.openingSetup[block] : saved.cells[block * this.instance.slots + place];
      const item = entry & ITEM;
      if (item < line.items && most[item] === 0) simplex.setBounds(firstArc + item, 0, 0);
    }
    for (let lot = 0; lot < reader.count; lot++) {
      const item = reader.item[lot];
      if (most[item] === 0) continue;
      const scale = unit[line.product[item]];
      simplex.setBounds(firstArc + item, least[item] * scale, most[item] * scale);
      least[item] = most[item] = 0;
    }
    if (!this.instance.fixed) simplex.setBounds(firstArc + line.items, reader.changeoverHours, Infinity);
  }
}
