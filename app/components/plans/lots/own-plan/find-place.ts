// Finds the line, slot and product that a pasted row names.
import { DateTime } from "luxon";
import { own } from "@/lib/engines/fields.ts";
import { canMake } from "@/lib/engines/lots/edits.ts";
import type { Lot } from "@/lib/engines/lots/plan.ts";
import { slotPlace, type LotProblem } from "@/lib/engines/lots/problem.ts";
import { dateReadings } from "@/lib/exchange/values/dates.ts";
import { foldName, quote } from "@/lib/exchange/values/text.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { lotWords } from "../lot-words.ts";

export type LotCells = Record<"line" | "period" | "slot" | "date" | "product" | "quantity", string>;

/** What is wrong with one row, in words that follow "Row 3: ". */
export class RowFault extends Error {}

/** In flexible timing, rows without a slot run in the order in which they are asked for. */
export function placeFinder(
  problem: LotProblem,
  context: PlanContext,
): (cells: LotCells) => Omit<Lot, "quantity"> {
  const { machines, products, periods, slotsPerPeriod } = problem;
  const words = lotWords(problem, context);
  const findLine = finder("line", machines, ({ id }) => own(context.names.machines, id));
  const findProduct = finder("product", products, ({ id }) => own(context.names.products, id));
  const findPeriod = finder("period", periods, (_, index) => words.periods[index], true);
  const findDay = dayFinder(words.buckets, context);
  const lastSlots = new Map<string, number>();

  function findSlot(cells: LotCells, machine: string): { period: number; slot: number } {
    if (problem.timing === "fixed" && cells.date !== "" && (cells.period === "" || cells.slot === "")) {
      const slots = findDay(cells.date);
      if (slots.length > 1 && cells.slot === "")
        throw new RowFault(`${cells.date} has ${slots.length} shifts: add a Shift column`);
      return slotPlace(problem, slots[readPosition(cells.slot || "1", "shift", slots.length) - 1]);
    }
    const period = findPeriod(cells.period) + 1;
    const key = `${period} ${machine}`;
    const next = problem.timing === "flexible" ? String((lastSlots.get(key) ?? 0) + 1) : "";
    const slot = readPosition(cells.slot || next, "slot", slotsPerPeriod);
    lastSlots.set(key, Math.max(slot, lastSlots.get(key) ?? 0));
    return { period, slot };
  }

  return (cells) => {
    const machine = machines[findLine(cells.line)].id;
    const product = products[findProduct(cells.product)].id;
    if (!canMake(problem, machine, product)) throw new RowFault(`${machine} cannot make ${product}`);
    return { machine, ...findSlot(cells, machine), product };
  };
}

/** An exact code wins. Then come codes and names however they are spelt, and for `numbered` items a number from 1. */
function finder<Item extends { id: string }>(
  noun: string,
  items: readonly Item[],
  nameOf: (item: Item, index: number) => string | undefined,
  numbered: boolean = false,
): (text: string) => number {
  const exact = new Map(items.map(({ id }, index) => [id, index]));
  const loose = new Map<string, number[]>();
  items.forEach((item, index) => {
    for (const key of new Set([item.id, nameOf(item, index) ?? item.id].map(foldName))) {
      loose.set(key, [...(loose.get(key) ?? []), index]);
    }
  });
  return (text) => {
    if (text === "") throw new RowFault(`the ${noun} is missing`);
    const found = exact.has(text) ? [exact.get(text) ?? 0] : (loose.get(foldName(text)) ?? []);
    if (found.length > 1) throw new RowFault(`more than one ${noun} is called ${quote(text)}: use its code`);
    if (found.length === 1) return found[0];
    if (numbered && /^\d+$/.test(text)) return readPosition(text, noun, items.length) - 1;
    throw new RowFault(`there is no ${noun} ${quote(text)}`);
  };
}

/** Gives the slots of a day. 03/04 is read whichever way falls within the horizon, unless both do. */
function dayFinder(labels: readonly string[], context: PlanContext): (text: string) => number[] {
  const labelled = new Map(labels.map((label, slot) => [foldName(label), slot]));
  const days = context.dated
    ? context.slots.map(({ start }) => DateTime.fromISO(start, { zone: context.timeZone }).toISODate())
    : [];
  return (text) => {
    const named = labelled.get(foldName(text));
    if (named !== undefined) return [named];
    if (!context.dated) throw new RowFault("this plan has no dates: give a period and a slot");
    const readings = dateReadings(text);
    const found = [...new Set([readings?.["day-first"], readings?.["month-first"]])].filter(
      (day) => day && days.includes(day),
    );
    if (found.length > 1)
      throw new RowFault(`${quote(text)} could be ${found.join(" or ")}: write it that way`);
    if (found.length === 0)
      throw new RowFault(`${quote(text)} is not a day from ${days[0]} to ${days.at(-1)}`);
    return days.flatMap((day, slot) => (day === found[0] ? [slot] : []));
  };
}

function readPosition(text: string, noun: string, most: number): number {
  if (text === "") throw new RowFault(`the ${noun} is missing`);
  const position = Number(text);
  if (Number.isInteger(position) && position >= 1 && position <= most) return position;
  throw new RowFault(`the ${noun} must be from 1 to ${most}, not ${quote(text)}`);
}
