// The moves of flexible timing. Each edits the schedule around one block, and returns false if it does not apply.
import { ITEM } from "./entries.ts";
import type { SequenceEditor } from "./sequence-editor.ts";

type Move = (editor: SequenceEditor, block: number) => boolean;

export const SEQUENCE_MOVES: Move[] = [
  addLot,
  dropLot,
  replaceLot,
  reorder,
  moveInTime,
  moveToOtherLine,
  swapInTime,
  swapBetweenLines,
  pushOut,
  mergeLots,
  splitLot,
  shiftBoundaries,
  changeBridge,
  moveStretch,
  shiftProduct,
  swapProducts,
  interrupt,
  moveAlong,
  addOrDropAndShift,
  passPlaceOn,
];

/** Half of the time, detaches a block from the lots that run into and out of it. */
function loosen(editor: SequenceEditor, block: number): void {
  const choice = editor.random.below(4);
  if (choice >= 2) editor.spellOut(editor.later(block, 1));
  if (choice === 3) editor.spellOut(block);
}

function nearby(editor: SequenceEditor, block: number): number {
  const { random } = editor;
  const distance = random.chance(0.75) ? 1 : random.between(2, 3);
  return editor.later(block, random.chance(0.5) ? distance : -distance);
}

/** Takes any lot out of a block and returns its item, or -1 if there is none. */
function takeAny(editor: SequenceEditor, block: number): number {
  loosen(editor, block);
  const place = editor.anyPlace(block);
  return place < 0 ? -1 : editor.take(block, place) & ITEM;
}

function give(editor: SequenceEditor, block: number, item: number): boolean {
  loosen(editor, block);
  return editor.putWell(block, item);
}

/** A block of about the same period on another line that makes the item, or -1. */
function onOtherLine(editor: SequenceEditor, block: number, item: number): number {
  const { schedule, random, periods } = editor;
  const makers = schedule.instance.makers[schedule.lineOf[block].product[item]];
  if (makers.length < 2) return -1;
  let other = makers[random.below(makers.length - 1)].line * periods + schedule.periodOf[block];
  if (other === block) other = makers[makers.length - 1].line * periods + schedule.periodOf[block];
  return random.chance(0.6) ? other : editor.later(other, random.chance(0.5) ? 1 : -1);
}

/** The item that stands for the same product in another block, or -1. */
function translate({ schedule }: SequenceEditor, item: number, from: number, to: number): number {
  return schedule.lineOf[to].itemOf.get(schedule.lineOf[from].product[item]) ?? -1;
}

function anyItem({ schedule, random }: SequenceEditor, block: number): number {
  return random.below(schedule.lineOf[block].items);
}

function addLot(editor: SequenceEditor, block: number): boolean {
  return give(editor, block, anyItem(editor, block));
}

function dropLot(editor: SequenceEditor, block: number): boolean {
  return takeAny(editor, block) >= 0;
}

function replaceLot(editor: SequenceEditor, block: number): boolean {
  loosen(editor, block);
  const place = editor.anyPlace(block);
  if (place < 0) return false;
  editor.take(block, place);
  const item = anyItem(editor, block);
  return editor.random.chance(0.5) ? editor.put(block, place, item) : editor.putWell(block, item);
}

function reorder(editor: SequenceEditor, block: number): boolean {
  loosen(editor, block);
  const { random, schedule } = editor;
  const length = schedule.length[block];
  if (length < 2) return false;
  const from = random.below(length);
  const to = (from + 1 + random.below(length - 1)) % length;
  if (random.chance(0.6)) return editor.put(block, to, editor.take(block, from));
  const [first, last] = from < to ? [from, to] : [to, from];
  for (let place = first; place < last; place++) editor.put(block, place, editor.take(block, last));
  return true;
}

function moveInTime(editor: SequenceEditor, block: number): boolean {
  const other = nearby(editor, block);
  if (other < 0) return false;
  loosen(editor, other);
  const item = takeAny(editor, block);
  return item >= 0 && editor.putWell(other, item);
}

function moveToOtherLine(editor: SequenceEditor, block: number): boolean {
  const item = takeAny(editor, block);
  const other = item < 0 ? -1 : onOtherLine(editor, block, item);
  return other >= 0 && give(editor, other, translate(editor, item, block, other));
}

function swapInTime(editor: SequenceEditor, block: number): boolean {
  const other = nearby(editor, block);
  if (other < 0) return false;
  loosen(editor, block);
  loosen(editor, other);
  const place = editor.anyPlace(block);
  const otherPlace = editor.anyPlace(other);
  if (place < 0 || otherPlace < 0) return false;
  const item = editor.take(block, place) & ITEM;
  const otherItem = editor.take(other, otherPlace) & ITEM;
  if (editor.random.chance(0.4))
    return editor.put(block, place, otherItem) && editor.put(other, otherPlace, item);
  return editor.putWell(block, otherItem) && editor.putWell(other, item);
}

function swapBetweenLines(editor: SequenceEditor, block: number): boolean {
  const item = takeAny(editor, block);
  const other = item < 0 ? -1 : onOtherLine(editor, block, item);
  const otherItem = other < 0 ? -1 : takeAny(editor, other);
  const returned = otherItem < 0 ? -1 : translate(editor, otherItem, other, block);
  return (
    returned >= 0 &&
    editor.putWell(block, returned) &&
    editor.putWell(other, translate(editor, item, block, other))
  );
}

/** Moves a lot, and either fills its place or makes room for it with a second move. */
function pushOut(editor: SequenceEditor, block: number): boolean {
  const { random } = editor;
  const item = takeAny(editor, block);
  if (item < 0) return false;
  const other = random.chance(0.5) ? nearby(editor, block) : onOtherLine(editor, block, item);
  if (other < 0) return false;
  const choice = random.below(4);
  if (choice === 0 && !editor.putWell(block, anyItem(editor, block))) return false;
  if (choice === 1 && !dropLot(editor, other)) return false;
  if (choice === 2 && !moveInTime(editor, other)) return false;
  if (choice === 3 && !moveToOtherLine(editor, other)) return false;
  return give(editor, other, translate(editor, item, block, other));
}

/** The next block in a direction with an entry of the item, or -1. */
function nextRun(editor: SequenceEditor, block: number, item: number, direction: number): number {
  let other = editor.later(block, direction);
  while (other >= 0 && editor.find(other, item) < 0) other = editor.later(other, direction);
  return other;
}

/** Replaces two successive lots of a product with one between them. */
function mergeLots(editor: SequenceEditor, block: number): boolean {
  const item = takeAny(editor, block);
  const other = item < 0 ? -1 : nextRun(editor, block, item, 1);
  if (other < 0) return false;
  loosen(editor, other);
  editor.take(other, editor.find(other, item));
  return give(editor, editor.random.between(block, other), item);
}

function splitLot(editor: SequenceEditor, block: number): boolean {
  const { random } = editor;
  const early = editor.later(block, -random.between(0, 2));
  const late = editor.later(block, random.between(1, 2));
  const item = early < 0 || late < 0 ? -1 : takeAny(editor, block);
  return item >= 0 && give(editor, early, item) && give(editor, late, item);
}

/** Keeps the order of the lots, and lets one start a period earlier or later at each of a few boundaries in a row. */
function shiftBoundaries(editor: SequenceEditor, block: number): boolean {
  const { random } = editor;
  const distance = random.chance(0.5) ? 1 : random.between(2, 5);
  const other = editor.later(block, random.chance(0.5) ? distance : -distance);
  return other >= 0 && editor.passAlong(block, other);
}

/** Moves a lot within the line's order, and lets the lots between its two places close up. */
function moveAlong(editor: SequenceEditor, block: number): boolean {
  const { random } = editor;
  const distance = random.between(1, 4);
  const other = editor.later(block, random.chance(0.5) ? distance : -distance);
  const place = editor.anyPlace(block);
  if (other < 0 || place < 0) return false;
  const item = editor.take(block, place) & ITEM;
  return editor.passAlong(other, block) && editor.putWell(other, item);
}

/** Adds or drops a lot, and lets the lots on one side of it make room or close up. */
function addOrDropAndShift(editor: SequenceEditor, block: number): boolean {
  const { random } = editor;
  const distance = random.between(1, 4);
  const other = editor.later(block, random.chance(0.6) ? distance : -distance);
  if (other < 0) return false;
  if (random.chance(0.5))
    return editor.passAlong(block, other) && editor.putWell(block, anyItem(editor, block));
  const place = editor.anyPlace(block);
  return place >= 0 && editor.take(block, place) >= 0 && editor.passAlong(other, block);
}

/** Gives a lot's place to the product of a lot nearby, and that one's place to a third product. */
function passPlaceOn(editor: SequenceEditor, block: number): boolean {
  const { random, schedule } = editor;
  const other = nearby(editor, block);
  const third = other < 0 ? -1 : nearby(editor, other);
  if (third < 0) return false;
  const [one, two, three] = [editor.anyPlace(block), editor.anyPlace(other), editor.anyPlace(third)];
  if (one < 0 || two < 0 || three < 0) return false;
  const first = editor.entry(block, one) & ITEM;
  schedule.set(block, one, editor.entry(other, two) & ITEM);
  if (random.chance(0.5)) {
    schedule.set(other, two, random.chance(0.7) ? first : anyItem(editor, block));
    return true;
  }
  schedule.set(other, two, editor.entry(third, three) & ITEM);
  schedule.set(third, three, first);
  return true;
}

/** Chooses another product to run across the end of the period. */
function changeBridge(editor: SequenceEditor, block: number): boolean {
  const { random, schedule } = editor;
  const next = editor.later(block, 1);
  if (next < 0) return false;
  const source = random.chance(0.5) ? block : next;
  const place = editor.anyPlace(source);
  const last = schedule.length[block] - 1;
  if (place < 0 || last < 0) return false;
  const item = editor.entry(source, place) & ITEM;
  const former = editor.take(block, last) & ITEM;
  if (item === former) return false;
  if (editor.find(block, item) >= 0) editor.take(block, editor.find(block, item));
  if (editor.find(next, item) >= 0) editor.take(next, editor.find(next, item));
  if (!editor.put(block, schedule.length[block], item)) return false;
  const choice = random.below(3);
  return (choice === 0 || editor.putWell(block, former)) && (choice === 1 || editor.putWell(next, former));
}

/** Moves a few lots in a row as one, which keeps a family of cheap changeovers together. */
function moveStretch(editor: SequenceEditor, block: number): boolean {
  const { random, schedule } = editor;
  const other = random.chance(0.3) ? block : nearby(editor, block);
  if (other < 0) return false;
  loosen(editor, block);
  loosen(editor, other);
  if (schedule.length[block] < 2) return false;
  const size = random.between(2, Math.min(4, schedule.length[block]));
  const from = random.below(schedule.length[block] - size + 1);
  const stretch: number[] = [];
  while (stretch.length < size) stretch.push(editor.take(block, from) & ITEM);
  let to = random.below(schedule.length[other] + 1);
  if (other !== block && random.chance(0.5)) {
    for (let place = from, left = random.between(1, 3); left > 0 && to < schedule.length[other]; left--) {
      if (!editor.put(block, place++, editor.take(other, to) & ITEM)) return false;
    }
  }
  if (random.chance(0.3)) stretch.reverse();
  for (const item of stretch) if (!editor.put(other, to++, item)) return false;
  return true;
}

/** Moves a few successive lots of one product by a period each, as its rhythm ties them together. */
function shiftProduct(editor: SequenceEditor, block: number): boolean {
  const { random } = editor;
  const direction = random.chance(0.5) ? 1 : -1;
  const onward = random.chance(0.5) ? 1 : -1;
  const item = takeAny(editor, block);
  if (item < 0) return false;
  let keep = random.chance(0.6);
  for (let left = random.between(2, 3); ; keep = true) {
    const following = nextRun(editor, block, item, onward);
    const target = editor.later(block, direction);
    if (keep && target >= 0 && !give(editor, target, item)) return false;
    if (--left === 0 || following < 0) return true;
    block = following;
    loosen(editor, block);
    editor.take(block, editor.find(block, item));
  }
}

/** Lets two products take each other's places for a few periods. */
function swapProducts(editor: SequenceEditor, block: number): boolean {
  const { random, schedule } = editor;
  const other = editor.later(block, random.between(0, 2));
  if (other < 0 || schedule.length[block] === 0 || schedule.length[other] === 0) return false;
  const one = editor.entry(block, editor.anyPlace(block)) & ITEM;
  const two = editor.entry(other, editor.anyPlace(other)) & ITEM;
  const span = random.between(2, editor.periods);
  for (let step = 0; step < span && editor.later(block, step) >= 0; step++) {
    for (let place = 0; place < schedule.length[block + step]; place++) {
      const entry = editor.entry(block + step, place);
      if (entry === one || entry === two) schedule.set(block + step, place, one + two - entry);
    }
  }
  return true;
}

/** Breaks into a long run with another lot, and resumes it in the same period. */
function interrupt(editor: SequenceEditor, block: number): boolean {
  const { schedule, random } = editor;
  const length = schedule.length[block];
  const running = length > 0 ? editor.entry(block, length - 1) & ITEM : schedule.openingSetup[block];
  if (running === schedule.lineOf[block].items) return false;
  const source = random.chance(0.5) ? nearby(editor, block) : -1;
  const item = source < 0 ? anyItem(editor, block) : takeAny(editor, source);
  return (
    item >= 0 &&
    editor.put(block, schedule.length[block], item) &&
    editor.put(block, schedule.length[block], running)
  );
}
