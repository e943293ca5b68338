import { useState, type KeyboardEvent } from "react";
import {
  moveLot,
  pinLine,
  pinLot,
  putLot,
  removeLot,
  samePlace,
  type LotDraft,
  type LotEdit,
  type LotPlace,
} from "@/lib/engines/lots/edits.ts";
import type { LotEvaluation, TimedLot } from "@/lib/engines/lots/evaluation.ts";
import type { Lot } from "@/lib/engines/lots/plan.ts";
import { ARROWS } from "../../charts/grid.tsx";
import { toast } from "../../ui/toast.tsx";
import { moveTarget, placeAlong } from "./board-moves.ts";
import type { LotWords } from "./lot-words.ts";

export interface BoardOptions {
  draft: LotDraft;
  evaluation: LotEvaluation;
  words: LotWords;
  /** Absent on a board that can only be read. A planner's own plan takes no pins. */
  edit?: { onChange(next: LotDraft): void; pins: boolean };
}

/** The place that is chosen on the board, and all that can be done there. */
export interface Board extends BoardOptions {
  place: LotPlace | null;
  lot: TimedLot | undefined;
  choose(place: LotPlace): void;
  put(lot: Lot): void;
  move(from: LotPlace, to: LotPlace, changes?: Pick<Lot, "product" | "quantity">): void;
  remove(): void;
  togglePin(): void;
  toggleLinePin(machine: string): void;
}

export function useBoard(options: BoardOptions): Board {
  const { draft, evaluation, edit } = options;
  const [place, choose] = useState<LotPlace | null>(null);
  const lot = place
    ? evaluation.machines.find(({ id }) => id === place.machine)?.lots.find((each) => samePlace(each, place))
    : undefined;
  function apply(outcome: LotEdit): void {
    if ("refusal" in outcome) return toast(outcome.refusal, "bad");
    const { place: reached, ...next } = outcome;
    // Unless it is pinned, the next search would undo it.
    edit?.onChange(edit.pins ? pinLot(next, reached, true) : next);
    choose(reached);
  }
  return {
    ...options,
    place,
    lot,
    choose: ({ machine, period, slot }) => choose({ machine, period, slot }),
    put: (added) => apply(putLot(draft, added)),
    move: (from, to, changes) => apply(moveLot(draft, from, to, changes)),
    remove: () => lot && edit?.onChange(removeLot(draft, lot)),
    togglePin: () => lot && edit?.onChange(pinLot(draft, lot, !lot.pinned)),
    toggleLinePin: (machine) =>
      edit?.onChange(
        pinLine(draft, machine, !draft.problem.machines.find(({ id }) => id === machine)?.pinned),
      ),
  };
}

export function hoursPerUnit(
  { problem }: LotDraft,
  { machine, product }: Pick<Lot, "machine" | "product">,
): number {
  return (
    problem.machines.find(({ id }) => id === machine)?.products.find(({ id }) => id === product)
      ?.hoursPerUnit ?? 1
  );
}

export function resizedBy(draft: LotDraft, lot: Lot, hours: number): Lot {
  const units = hours / hoursPerUnit(draft, lot);
  return {
    ...lot,
    quantity: Math.max(0, Math.round(lot.quantity + Math.sign(units) * Math.max(1, Math.abs(units)))),
  };
}

/** The board's keys. `lines` are those on show, and `openForm` takes the keyboard to the lot's fields. */
export function pressKey(
  board: Board,
  event: KeyboardEvent,
  lines: readonly string[],
  openForm: () => void,
): void {
  const { draft, place, lot, edit } = board;
  if (!place || event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.toLowerCase();
  const arrow = ARROWS[event.key];
  if (arrow && event.shiftKey && edit && lot) {
    const target = moveTarget(draft, lot, arrow, lines);
    if (target) board.move(lot, target);
    else if (arrow.row !== 0)
      toast(`No line ${arrow.row > 0 ? "below" : "above"} can make ${lot.product}.`, "bad");
  } else if (arrow?.column) board.choose(placeAlong(draft, place, arrow.column, edit !== undefined) ?? place);
  else if (!edit) return;
  // A digit is left to land in the quantity field.
  else if (/^\d$/.test(key)) return openForm();
  else if (key === "enter") openForm();
  else if (key === "delete" || key === "backspace") board.remove();
  else if (lot && (key === "+" || key === "=" || key === "-"))
    board.put(resizedBy(draft, lot, key === "-" ? -1 : 1));
  else if (edit.pins && key === "p") board.togglePin();
  else if (edit.pins && key === "l") board.toggleLinePin(place.machine);
  else return;
  event.preventDefault();
}
