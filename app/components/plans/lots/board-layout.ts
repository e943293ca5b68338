// What each cell of the board holds, and where.
import type { Violation } from "@/lib/engines/evaluation.ts";
import { sum } from "@/lib/engines/figures.ts";
import type { MachineUse, TimedLot } from "@/lib/engines/lots/evaluation.ts";
import { bucketIndex, type LotProblem } from "@/lib/engines/lots/problem.ts";

export interface BoardCell {
  lots: TimedLot[];
  available: number;
  used: number;
  /** The hours that the cell's width stands for: the line's longest bucket, or more if this one overflows. */
  scale: number;
  /** Set where a run of one product over neighbouring slots begins, so that one label can span the run. */
  campaign?: { slots: number; quantity: number };
}

/** One cell for each of `buckets`. */
export function layOutLine(use: MachineUse, buckets: readonly number[], joinCampaigns: boolean): BoardCell[] {
  const longest = use.availableHours.reduce((most, hours) => Math.max(most, hours), 0) || 1;
  const everyCell = use.availableHours.map((available, bucket): BoardCell => {
    const used = use.runHours[bucket] + use.changeoverHours[bucket];
    return { lots: [], available, used, scale: Math.max(longest, used) };
  });
  for (const lot of use.lots) everyCell[lot.bucket].lots.push(lot);
  const cells = buckets.map((bucket) => everyCell[bucket]);
  let open: BoardCell["campaign"];
  cells.forEach((cell, column) => {
    const [lot, previous] = [cell.lots.at(-1), cells[column - 1]?.lots.at(-1)];
    if (!lot) return;
    const continues = joinCampaigns && previous?.product === lot.product && previous.period === lot.period;
    if (!open || !continues) cell.campaign = open = { slots: 0, quantity: 0 };
    open.slots += 1;
    open.quantity += sum(cell.lots.map(({ quantity }) => quantity));
  });
  return cells;
}

/** Gives the messages of the rules that a line breaks in a bucket. */
export function faultsByCell(
  problem: LotProblem,
  violations: readonly Violation[],
): (machine: string, bucket: number) => string[] {
  const messages = new Map<string, string[]>();
  for (const { message, where } of violations) {
    if (where?.machine === undefined) continue;
    const key = `${bucketIndex(problem, { period: Number(where.period), slot: Number(where.slot ?? 1) })} ${where.machine}`;
    messages.set(key, [...(messages.get(key) ?? []), message]);
  }
  return (machine, bucket) => messages.get(`${bucket} ${machine}`) ?? [];
}
