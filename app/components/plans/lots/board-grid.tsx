"use client";

import clsx from "clsx";
import { CircleAlert, Pin } from "lucide-react";
import { useState, type ComponentProps, type ReactNode, type RefObject, type SyntheticEvent } from "react";
import { exceeds } from "@/lib/engines/evaluation.ts";
import { percentOf, sum } from "@/lib/engines/figures.ts";
import { samePlace, type LotPlace } from "@/lib/engines/lots/edits.ts";
import type { LimitUse, TimedLot } from "@/lib/engines/lots/evaluation.ts";
import { bucketIndex } from "@/lib/engines/lots/problem.ts";
import { ColumnHeading, Grid, type GridRow } from "../../charts/grid.tsx";
import { matches } from "../../charts/search-box.tsx";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { faultsByCell, layOutLine, type BoardCell } from "./board-layout.ts";
import { placeInCell } from "./board-moves.ts";
import { LotBar } from "./lot-bar.tsx";
import { pressKey, type Board } from "./use-board.ts";

interface BoardGridProps {
  board: Board;
  search: string;
  /** Wide columns that scroll, in place of the whole horizon at a glance. */
  detailed: boolean;
  grid: RefObject<HTMLTableElement | null>;
  openForm(): void;
}

const COLUMN_WIDTHS = { fixed: { whole: 34, detailed: 84 }, flexible: { whole: 56, detailed: 260 } };

export function BoardGrid({ board, search, detailed, grid, openForm }: BoardGridProps): ReactNode {
  const { draft, evaluation, words, place, edit } = board;
  const { problem } = draft;
  const fixed = problem.timing === "fixed";
  const [dragged, setDragged] = useState<TimedLot | null>(null);
  const faults = faultsByCell(problem, evaluation.violations);
  const isWanted = ({ machine, product }: TimedLot): boolean =>
    matches(search, machine, words.machine(machine), product, words.product(product));
  const lines = evaluation.machines
    .map((use, index) => ({ use, machine: problem.machines[index] }))
    .filter(({ use }) => matches(search, use.id, words.machine(use.id)) || use.lots.some(isWanted));
  const ids = lines.map(({ use }) => use.id);
  const cursor =
    place && ids.includes(place.machine)
      ? { row: ids.indexOf(place.machine), column: bucketIndex(problem, place) }
      : null;

  function drawCell(
    machine: string,
    bucket: number,
    cell: BoardCell,
    takesDrop: boolean,
  ): ComponentProps<"td"> {
    /** The lot under the pointer, or else the cell's free place. */
    const pointedAt = ({ target }: SyntheticEvent): LotPlace => {
      const free = placeInCell(draft, machine, bucket, true);
      const slot = target instanceof Element && target.closest("[data-slot]")?.getAttribute("data-slot");
      return slot ? { ...free, slot: Number(slot) } : free;
    };
    const period = fixed ? Math.floor(bucket / problem.slotsPerPeriod) + 1 : bucket + 1;
    const endsPeriod = !fixed || (bucket + 1) % problem.slotsPerPeriod === 0;
    const broken = faults(machine, bucket);
    const isEmptyChoice = !board.lot && place?.machine === machine && cursor?.column === bucket;
    return {
      className: clsx(
        "relative border-b p-0",
        endsPeriod ? "border-r border-r-line-strong last:border-r-0" : cell.lots.length === 0 && "border-r",
        period <= (problem.frozenPeriods ?? 0) && "bg-info-soft",
        dragged && (takesDrop ? "bg-accent-soft!" : "opacity-35"),
      ),
      onPointerDown: (event) => board.choose(pointedAt(event)),
      onDoubleClick: edit && openForm,
      onDragOver: (event) => takesDrop && event.preventDefault(),
      onDrop: (event) => {
        event.preventDefault();
        setDragged(null);
        if (dragged && !samePlace(dragged, pointedAt(event))) board.move(dragged, pointedAt(event));
        grid.current?.focus({ preventScroll: true });
      },
      children: (
        <>
          {cell.available < cell.scale && (
            <span
              className="hatched absolute inset-y-0 right-0"
              style={{ left: `${percentOf(cell.available, cell.scale)}%` }}
            />
          )}
          {cell.lots.length === 0 && (
            <span className="sr-only">{cell.available > 0 ? "Idle" : "Closed"}</span>
          )}
          {cell.lots.map((lot) => (
            <LotBar key={lot.index} {...{ board, lot, cell }} dimmed={!isWanted(lot)} onDrag={setDragged} />
          ))}
          {isEmptyChoice && (
            <span
              className="pointer-events-none absolute inset-y-1 right-0 z-1 min-w-1.5 rounded-xs border-2 border-dashed border-ink"
              style={{ width: `${100 - percentOf(cell.used, cell.scale)}%` }}
            />
          )}
          {broken.length > 0 && (
            <span className="pointer-events-none absolute inset-0 z-1 border-2 border-bad">
              <CircleAlert
                aria-label={broken.join(" ")}
                className="absolute -right-0.5 -bottom-0.5 size-3.5 rounded-full bg-bad text-surface"
              />
            </span>
          )}
        </>
      ),
    };
  }

  function drawLine(index: number): GridRow {
    const { use, machine } = lines[index];
    const cells = layOutLine(use, !detailed);
    const takesDrop = dragged !== null && machine.products.some(({ id }) => id === dragged.product);
    const load = percentOf(sum(cells.map(({ used }) => used)), sum(use.availableHours));
    return {
      key: use.id,
      heading: (
        <span className="flex items-center gap-1.5">
          <span title={`${words.machine(use.id)} (${use.id})`} className="truncate font-medium">
            {words.machine(use.id)}
          </span>
          {machine.pinned && (
            <Pin aria-label="Pinned line" className="size-3 shrink-0 fill-current text-accent" />
          )}
          <span title="Share of its hours in use" className="ml-auto text-2xs text-faint">
            {formatPercent(load, 0)}
          </span>
        </span>
      ),
      cell: (bucket) => drawCell(use.id, bucket, cells[bucket], takesDrop),
    };
  }

  return (
    <>
      <Grid
        ref={grid}
        label="Lots by line"
        corner="Line"
        groups={
          fixed ? words.periods.map((period) => (words.dated ? `Week of ${period}` : period)) : undefined
        }
        columns={words.buckets.map((label, bucket) =>
          fixed && !detailed ? (
            <SlotHeading key={bucket} label={label} />
          ) : (
            <ColumnHeading key={bucket} align="centre">
              {label}
            </ColumnHeading>
          ),
        )}
        rowCount={lines.length}
        row={drawLine}
        footer={fixed ? limitRow("Crews", evaluation.crews) : undefined}
        sizes={{
          heading: 156,
          column: COLUMN_WIDTHS[problem.timing][detailed ? "detailed" : "whole"],
          row: lines.length > 8 ? 38 : 46,
          height: 620,
        }}
        cursor={cursor}
        onCursor={({ row, column }) => board.choose(placeInCell(draft, ids[row], column))}
        onKeyDown={(event) => pressKey(board, event, ids, openForm)}
      />
      {lines.length === 0 && (
        <p className="px-4 py-6 text-center text-muted">No line or lot matches. Try another search.</p>
      )}
    </>
  );
}

/** Fits a narrow column: "Mon 8 Mar" becomes "Mon" over "8", and "W1 slot 3" becomes "3". */
function SlotHeading({ label }: { label: string }): ReactNode {
  const [, weekday, day, shift] = /^(\p{L}{3}) (\d+) \p{L}+(.*)$/u.exec(label) ?? [];
  return (
    <span
      title={label}
      className="block overflow-hidden pb-1 text-center text-2xs leading-3.5 whitespace-nowrap"
    >
      <span className="sr-only">{label}</span>
      <span aria-hidden className="flex flex-col">
        <span>{weekday}</span>
        <span>{day ?? label.split(" ").at(-1)}</span>
        <span>{shift?.replace(/^[\s,]+/, "")}</span>
      </span>
    </span>
  );
}

function limitRow(heading: string, { used, limit }: LimitUse): GridRow {
  return {
    key: heading,
    className: "*:border-t",
    heading: <span className="text-xs font-medium text-muted">{heading} at work</span>,
    cell: (slot) => {
      const most = limit[slot];
      const over = most !== null && exceeds(used[slot], most);
      const full = most !== null && most > 0 && !exceeds(most, used[slot]);
      return {
        className: clsx("text-center text-2xs leading-3", over && "bg-bad-soft text-bad"),
        children: (
          <>
            <span className={clsx("block text-xs", full && "font-semibold")}>
              {over && "!"}
              {formatNumber(used[slot])}
            </span>
            {most !== null && (
              <span className={over ? undefined : "text-faint"}>of {formatNumber(most)}</span>
            )}
          </>
        ),
      };
    },
  };
}
