"use client";

import clsx from "clsx";
import { Pin } from "lucide-react";
import { useState, type PointerEvent, type ReactNode } from "react";
import { FittedLabel } from "@/app/components/ui/fitted-label.tsx";
import { percentOf } from "@/lib/engines/figures.ts";
import { samePlace } from "@/lib/engines/lots/edits.ts";
import type { TimedLot } from "@/lib/engines/lots/evaluation.ts";
import { formatCompact, formatHours, formatNumber, formatQuantity } from "../../ui/format.ts";
import type { BoardCell } from "./board-layout.ts";
import type { LotWords } from "./lot-words.ts";
import { resizedBy, type Board } from "./use-board.ts";

interface LotBarProps {
  board: Board;
  lot: TimedLot;
  cell: BoardCell;
  dimmed: boolean;
  onDrag(lot: TimedLot | null): void;
}

export function describeLot(lot: TimedLot, words: LotWords): string {
  const { changeover } = lot;
  const made = `${formatQuantity(lot.quantity, words.unit(lot.product))} of ${words.product(lot.product)} in ${formatHours(lot.runHours)}`;
  const before = changeover
    ? `, after a changeover from ${changeover.from} (${formatHours(changeover.hours)}, cost ${words.money(changeover.cost)})`
    : "";
  return `${made}${before}${lot.pinned ? ", pinned" : ""}`;
}

/** In fixed timing a lot takes its whole slot, and a gauge shows its hours. In flexible timing it is to scale. */
export function LotBar({ board, lot, cell, dimmed, onDrag }: LotBarProps): ReactNode {
  const fixed = board.draft.problem.timing === "fixed";
  const changeoverHours = lot.changeover?.hours ?? 0;
  const hours = changeoverHours + lot.runHours;
  const share = (part: number): string => `${(100 * part) / cell.scale}%`;
  const chosen = board.place !== null && samePlace(board.place, lot);
  const description = describeLot(lot, board.words);
  return (
    <>
      <div
        data-slot={lot.slot}
        title={description}
        draggable={board.edit !== undefined}
        onDragStart={(event) => {
          event.dataTransfer.setData("text/plain", description);
          onDrag(lot);
        }}
        onDragEnd={() => onDrag(null)}
        className={clsx(
          "absolute inset-y-1 flex min-w-1 overflow-hidden rounded-xs border-r border-surface/60",
          board.edit && "cursor-grab",
          dimmed && "opacity-20",
          chosen && "outline-2 outline-ink",
          chosen && !fixed && "z-1",
        )}
        style={{
          left: fixed ? 0 : share(lot.startHour),
          width: fixed ? "100%" : share(hours),
          background: board.words.colour(lot.product),
        }}
      >
        <span className="sr-only">{description}. </span>
        {lot.changeover && (
          <span
            className="min-w-0.75 shrink-0 bg-ink"
            style={fixed ? undefined : { width: `${percentOf(changeoverHours, hours)}%` }}
          />
        )}
        {fixed && (
          <span
            className="absolute bottom-0 left-0 h-0.75 bg-on-product/40"
            style={{ width: share(hours) }}
          />
        )}
        {!fixed && !dimmed && (
          <ScaledLabel labels={board.words.labels(lot.product)} quantity={lot.quantity} />
        )}
        {lot.pinned && <Pin className="absolute right-0 bottom-0.75 size-2.5 fill-current text-on-product" />}
      </div>
      {fixed && cell.campaign && !dimmed && (
        <span
          className="pointer-events-none absolute inset-y-1 left-0 z-1 flex pb-0.5 pl-0.5"
          style={{ width: `${100 * cell.campaign.slots}%` }}
        >
          <LotLabel
            labels={board.words.labels(lot.product)}
            quantity={cell.campaign.quantity}
            className="flex"
          />
        </span>
      )}
      {chosen && board.edit && (
        <ResizeHandle board={board} lot={lot} scale={cell.scale} endHour={lot.startHour + hours} />
      )}
    </>
  );
}

/** Turns upright where the run is too short for its quantity, and gives up where even that would not fit. */
function ScaledLabel({ labels, quantity }: { labels: string[]; quantity: number }): ReactNode {
  return (
    <span aria-hidden className="@container flex flex-1">
      <LotLabel labels={labels} quantity={quantity} className="hidden @min-[2rem]:flex" />
      <FittedLabel
        upright
        labels={labels}
        className="m-auto h-full justify-center text-[10px] leading-2.5 font-semibold text-on-product @max-[0.625rem]:hidden @min-[2rem]:hidden"
      />
    </span>
  );
}

function LotLabel({
  labels,
  quantity,
  className,
}: {
  labels: string[];
  quantity: number;
  className: string;
}): ReactNode {
  return (
    <span
      aria-hidden
      className={clsx(
        "min-w-0 flex-1 flex-col justify-center pl-0.75 text-left text-[10px] leading-3 text-on-product",
        className,
      )}
    >
      <FittedLabel labels={labels} className="font-semibold" />
      <span className="overflow-hidden whitespace-nowrap">
        {quantity > 0 ? formatCompact(Math.max(1, quantity)) : "setup"}
      </span>
    </span>
  );
}

interface ResizeHandleProps {
  board: Board;
  lot: TimedLot;
  scale: number;
  endHour: number;
}

/** For the mouse; the keyboard has + and −, and the quantity field. */
function ResizeHandle({ board, lot, scale, endHour }: ResizeHandleProps): ReactNode {
  const [pull, setPull] = useState<{ fromX: number; hours: number } | null>(null);
  const hours = pull?.hours ?? 0;
  function follow(event: PointerEvent<HTMLElement>): void {
    const width = event.currentTarget.parentElement?.clientWidth;
    if (pull && width)
      setPull({ ...pull, hours: Math.max(-lot.runHours, ((event.clientX - pull.fromX) / width) * scale) });
  }
  return (
    <span
      aria-hidden
      data-slot={lot.slot}
      title="Drag to resize"
      className="absolute bottom-0 z-2 -ml-1.25 size-2.5 cursor-ew-resize touch-none rounded-full border-2 border-ink bg-surface"
      style={{ left: `${(100 * (endHour + hours)) / scale}%` }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setPull({ fromX: event.clientX, hours: 0 });
      }}
      onPointerMove={follow}
      onPointerUp={() => hours !== 0 && board.put(resizedBy(board.draft, lot, hours))}
      onLostPointerCapture={() => setPull(null)}
    >
      {hours !== 0 && (
        <span className="absolute right-2.5 bottom-0 rounded bg-ink px-1 text-2xs text-surface">
          {formatNumber(resizedBy(board.draft, lot, hours).quantity)}
        </span>
      )}
    </span>
  );
}
