// The moves of fixed timing. Each edits the schedule around one cell, and returns false if it does not apply.
import { EMPTY, ITEM, SETUP_ONLY } from "./entries.ts";
import { REACH, type SlotEditor } from "./slot-editor.ts";

type Move = (editor: SlotEditor, cell: number) => boolean;

export const SLOT_MOVES: Move[] = [
  clearSlot,
  copyNeighbour,
  changeOverAhead,
  lengthenRun,
  addRun,
  slide,
  tradeSlot,
  replaceRun,
  swapSlots,
  moveRuns,
  reverseRuns,
  joinRuns,
  moveToOtherLine,
  swapBetweenLines,
];

function anySide({ random }: SlotEditor): number {
  return random.chance(0.5) ? 1 : -1;
}

function anyItem(editor: SlotEditor, cell: number): number {
  return editor.random.below(editor.schedule.lineOf[editor.blockOf(cell)].items);
}

function nearby(editor: SlotEditor, cell: number): number {
  const reach = Math.min(editor.horizon - 1, editor.random.chance(0.7) ? 7 : REACH);
  return editor.later(cell, anySide(editor) * editor.random.between(1, reach));
}

/** This cell if it has a lot, or else the nearest on one side that has; -1 if there is none. */
function busy(editor: SlotEditor, cell: number): number {
  return cell < 0 || editor.cells[cell] !== EMPTY ? cell : editor.neighbour(cell, anySide(editor));
}

/** The far end of the `runs`-th run from this lot, or of the last one there is. */
function skipRuns(editor: SlotEditor, cell: number, direction: number, runs: number): number {
  const end = editor.runEnd(cell, direction);
  const next = runs > 1 ? editor.neighbour(end, direction) : -1;
  return next < 0 ? end : skipRuns(editor, next, direction, runs - 1);
}

/** The nearest other cell with the item, looking first to one side; -1 if there is none. */
function findItem(editor: SlotEditor, cell: number, item: number, direction: number): number {
  for (let step = 1; step <= REACH; step++) {
    const other = editor.later(cell, step * direction);
    if (other < 0) break;
    if (editor.cells[other] === item) return other;
  }
  return -1;
}

/** Puts lots of an item at the cell, mostly between two runs, over other lots only where no slot is idle. */
function putRun(editor: SlotEditor, cell: number, item: number, lots: number): void {
  const side = anySide(editor);
  const splits = editor.cells[cell] === EMPTY || editor.cells[cell] === item || editor.random.chance(0.15);
  let place = splits ? cell : editor.runEnd(cell, side);
  for (let left = lots; left > 0; left--) {
    if (editor.cells[place] !== item && left < lots) {
      const before = editor.neighbour(place, -side);
      const placed = before >= 0 && editor.cells[before] === item ? before : editor.neighbour(place, side);
      if (placed >= 0) place = placed;
    }
    if (editor.insert(place, side, item)) continue;
    const over = editor.cells[place] === item ? editor.later(editor.runEnd(place, side), side) : place;
    if (over >= 0) editor.set(over, item);
  }
}

/** Clears the whole run of this lot, or the lot alone, and returns how many lots that was. */
function takeRun(editor: SlotEditor, cell: number, whole: boolean): number {
  const last = whole ? editor.runEnd(cell, 1) : cell;
  let lots = 0;
  for (let at = whole ? editor.runEnd(cell, -1) : cell; at <= last; at++) {
    if (editor.cells[at] !== EMPTY) lots++;
    editor.set(at, EMPTY);
  }
  return lots;
}

function clearSlot(editor: SlotEditor, cell: number): boolean {
  editor.set(cell, EMPTY);
  return true;
}

function copyNeighbour(editor: SlotEditor, cell: number): boolean {
  const other = editor.neighbour(cell, anySide(editor));
  editor.set(
    cell,
    other < 0 || editor.random.chance(0.15) ? anyItem(editor, cell) : editor.cells[other] & ITEM,
  );
  return true;
}

/** Spends a slot on a changeover alone, which needs no crew: to the next lot's product, or by way of another. */
function changeOverAhead(editor: SlotEditor, cell: number): boolean {
  const next = editor.neighbour(cell, 1);
  const item = next < 0 || editor.random.chance(0.3) ? anyItem(editor, cell) : editor.cells[next] & ITEM;
  const previous = editor.neighbour(cell, -1);
  if (previous >= 0 && (editor.cells[previous] & ITEM) === item) return false;
  editor.set(cell, item | SETUP_ONLY);
  return true;
}

function lengthenRun(editor: SlotEditor, cell: number): boolean {
  const lot = busy(editor, cell);
  return lot >= 0 && editor.insert(lot, anySide(editor), editor.cells[lot] & ITEM);
}

function addRun(editor: SlotEditor, cell: number): boolean {
  putRun(editor, cell, anyItem(editor, cell), editor.random.chance(0.6) ? 1 : editor.random.between(2, 4));
  return true;
}

/** Keeps the order of the lots, and lets another slot be the idle one. */
function slide(editor: SlotEditor, cell: number): boolean {
  const entry = editor.cells[cell];
  const side = anySide(editor);
  const next = entry === EMPTY ? -1 : editor.later(cell, side);
  if (next < 0) return false;
  const inserted = editor.insert(next, -side, entry & ITEM);
  if (inserted && editor.cells[cell] === entry) editor.set(cell, EMPTY);
  return inserted;
}

/** One run gives up a slot to another of the same line. */
function tradeSlot(editor: SlotEditor, cell: number): boolean {
  const other = busy(editor, nearby(editor, cell));
  if (other < 0 || editor.cells[cell] === EMPTY || editor.cells[cell] === editor.cells[other]) return false;
  editor.set(cell, editor.cells[other] & ITEM);
  if (other > cell) editor.rotate(cell, cell, other);
  else editor.rotate(other, cell - 1, cell);
  return true;
}

function replaceRun(editor: SlotEditor, cell: number): boolean {
  if (editor.cells[cell] === EMPTY) return false;
  const { random } = editor;
  const first = editor.runEnd(cell, -1);
  const last = editor.runEnd(cell, 1);
  const other = random.chance(0.5) ? editor.neighbour(first, -1) : editor.neighbour(last, 1);
  const item = other < 0 || random.chance(0.4) ? anyItem(editor, cell) : editor.cells[other] & ITEM;
  const entry = random.chance(0.3) ? EMPTY : item;
  for (let at = first; at <= last; at++) if (editor.cells[at] !== EMPTY) editor.set(at, entry);
  return true;
}

function swapSlots(editor: SlotEditor, cell: number): boolean {
  const other = nearby(editor, cell);
  if (other < 0) return false;
  const entry = editor.cells[cell];
  editor.set(cell, editor.cells[other] === EMPTY ? EMPTY : editor.cells[other] & ITEM);
  editor.set(other, entry === EMPTY ? EMPTY : entry & ITEM);
  return true;
}

/** Lets some runs, or a part of one, change places with the runs that follow. */
function moveRuns(editor: SlotEditor, cell: number): boolean {
  const { random } = editor;
  if (editor.cells[cell] === EMPTY) return false;
  const first = random.chance(0.75) ? editor.runEnd(cell, -1) : cell;
  const middle = skipRuns(editor, cell, 1, random.chance(0.5) ? 1 : random.between(2, 4));
  const next = editor.neighbour(middle, 1);
  if (next < 0) return false;
  const last = random.chance(0.15)
    ? next
    : skipRuns(editor, next, 1, random.chance(0.5) ? 1 : random.between(2, 4));
  editor.rotate(first, middle, last);
  return true;
}

function reverseRuns(editor: SlotEditor, cell: number): boolean {
  if (editor.cells[cell] === EMPTY) return false;
  editor.reverse(editor.runEnd(cell, -1), skipRuns(editor, cell, 1, editor.random.between(3, 6)));
  return true;
}

/** Moves a run next to another of its item, which saves a changeover and often a slot. */
function joinRuns(editor: SlotEditor, cell: number): boolean {
  const item = editor.cells[cell];
  if (item === EMPTY || item > ITEM) return false;
  const side = anySide(editor);
  const other = findItem(editor, editor.runEnd(cell, side), item, side);
  if (other < 0) return false;
  const first = editor.runEnd(cell, -1);
  if (side > 0) editor.rotate(first, editor.runEnd(cell, 1), other);
  else editor.rotate(other, first - 1, editor.runEnd(cell, 1));
  if (editor.random.chance(0.4)) editor.set(other, EMPTY);
  return true;
}

/** Takes a lot or its run off this line and puts about as much on `line`. Returns a cell near its place, or -1. */
function transfer(editor: SlotEditor, cell: number, line: number): number {
  const { schedule, random, horizon } = editor;
  const from = schedule.lineOf[editor.blockOf(cell)];
  const to = schedule.instance.lines[line];
  const source = editor.cells[cell] & ITEM;
  const item = to.itemOf.get(from.product[source]);
  if (item === undefined || from === to) return -1;
  const lots = takeRun(editor, cell, random.chance(0.5));
  const worth = (lots * to.hoursPerUnit[item]) / from.hoursPerUnit[source];
  const level = line * horizon + (cell % horizon);
  const running = random.chance(0.7) ? findItem(editor, level, item, anySide(editor)) : -1;
  const target = running >= 0 ? running : random.chance(0.5) ? level : nearby(editor, level);
  if (target < 0) return -1;
  putRun(editor, target, item, Math.min(REACH, Math.max(1, Math.floor(worth + 1.5 * random.next() - 0.5))));
  return target;
}

function anyMaker(editor: SlotEditor, cell: number): number {
  const { lineOf, instance } = editor.schedule;
  return editor.random.pick(instance.makers[lineOf[editor.blockOf(cell)].product[editor.cells[cell] & ITEM]])
    .line;
}

function moveToOtherLine(editor: SlotEditor, cell: number): boolean {
  return editor.cells[cell] !== EMPTY && transfer(editor, cell, anyMaker(editor, cell)) >= 0;
}

/** Moves work to another line, which passes some of its own back or on to a third. */
function swapBetweenLines(editor: SlotEditor, cell: number): boolean {
  const target = editor.cells[cell] === EMPTY ? -1 : transfer(editor, cell, anyMaker(editor, cell));
  const other = target < 0 ? -1 : busy(editor, nearby(editor, target));
  if (other < 0) return false;
  const line = editor.random.chance(0.5) ? Math.floor(cell / editor.horizon) : anyMaker(editor, other);
  return transfer(editor, other, line) >= 0;
}
