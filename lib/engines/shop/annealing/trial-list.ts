import type { Links } from "../model/links.ts";
import type { ShopModel } from "../model/shop-model.ts";

/** For `crosses`: the moved work may change its order on every machine. */
export const EVERY_MACHINE = -2;

/** The list of a sequencing, with changes that are a trial until they are kept or undone. */
export class TrialList {
  readonly list: Int32Array;
  /** By operation: its place in the list. */
  readonly rank: Int32Array;
  /** The operations that the trial has moved or changed. They lie from `first` to `last`. */
  readonly touched: Int32Array;
  readonly isTouched: Uint8Array;
  touchedCount = 0;
  first = 0;
  last = -1;

  private readonly kept: Int32Array;
  private readonly dragged: Int32Array;
  /** By operation and by machine: the latest shift that must take it along. */
  private readonly dragMark: Int32Array;
  private readonly machineMark: Int32Array;
  private shifts = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly option: Int32Array,
  ) {
    const size = model.operationCount;
    this.list = new Int32Array(size);
    this.rank = new Int32Array(size);
    this.touched = new Int32Array(size);
    this.isTouched = new Uint8Array(size);
    this.kept = new Int32Array(size);
    this.dragged = new Int32Array(size);
    this.dragMark = new Int32Array(size);
    this.machineMark = new Int32Array(model.machineCount);
  }

  load(list: Int32Array): void {
    this.list.set(list);
    this.kept.set(list);
    for (let place = 0; place < list.length; place++) this.rank[list[place]] = place;
    this.dragMark.fill((this.shifts = 0));
    this.machineMark.fill(0);
  }

  touch(operation: number): void {
    this.widen(this.rank[operation]);
    if (this.isTouched[operation]) return;
    this.isTouched[operation] = 1;
    this.touched[this.touchedCount++] = operation;
  }

  /**
   * Moves the operation to the place `to`, and takes along the work between that must stay on that side of it: its
   * linked steps, and whatever keeps the running order on all machines but `crosses`, which may be NONE.
   * Returns whether it got past the operation that was at `to`.
   */
  shift(operation: number, to: number, crosses: number): boolean {
    const from = this.rank[operation];
    if (from === to) return false;
    this.widen(from);
    this.widen(to);
    const { before, after } = this.model;
    return to < from ? this.drag(from, to, -1, before, crosses) : this.drag(from, to, 1, after, crosses);
  }

  keep(): void {
    for (let place = this.first; place <= this.last; place++) this.kept[place] = this.list[place];
    this.close();
  }

  undo(): void {
    const { list, kept, rank } = this;
    for (let place = this.first; place <= this.last; place++) rank[(list[place] = kept[place])] = place;
    this.close();
  }

  private drag(from: number, to: number, step: number, { first, steps }: Links, crosses: number): boolean {
    const { list, rank, dragged, dragMark, machineMark, option } = this;
    const { machineOf, isUnlimited } = this.model;
    const mark = ++this.shifts;
    const target = list[to];
    let count = 0;
    let out = from;
    dragMark[list[from]] = mark;
    for (let place = from; place !== to + step; place += step) {
      const operation = list[place];
      const machine = machineOf[option[operation]];
      if (dragMark[operation] !== mark && machineMark[machine] !== mark) {
        rank[(list[out] = operation)] = out;
        out += step;
        continue;
      }
      dragged[count++] = operation;
      for (let link = first[operation]; link < first[operation + 1]; link++) dragMark[steps[link]] = mark;
      if (crosses !== EVERY_MACHINE && machine !== crosses && !isUnlimited[machine])
        machineMark[machine] = mark;
    }
    for (let at = 0; at < count; at++, out += step) {
      rank[(list[out] = dragged[at])] = out;
      this.touch(dragged[at]);
    }
    return dragged[count - 1] !== target;
  }

  private widen(place: number): void {
    if (this.last < 0 || place < this.first) this.first = place;
    if (place > this.last) this.last = place;
  }

  private close(): void {
    for (let at = 0; at < this.touchedCount; at++) this.isTouched[this.touched[at]] = 0;
    this.touchedCount = 0;
    this.last = -1;
  }
}
