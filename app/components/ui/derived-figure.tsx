"use client";

import { useId, useRef, useState, type ReactNode, type ToggleEvent } from "react";
import type { Derivation } from "./derivation.ts";
import { formatNumber } from "./format.ts";

interface DerivedFigureProps {
  /** Called only when the sum is opened. */
  derive(): Derivation;
  /** -1 inside a grid, which opens the figure under its cursor. */
  tabIndex?: number;
  children: ReactNode;
}

const [WIDTH, MARGIN] = [304, 8];

/** A figure that Takt worked out. It opens to show the sum that gives it. */
export function DerivedFigure({ derive, tabIndex, children }: DerivedFigureProps): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [anchor, setAnchor] = useState<DOMRect | null>(null);
  const onBeforeToggle = ({ newState }: ToggleEvent): void =>
    setAnchor(newState === "open" ? (button.current?.getBoundingClientRect() ?? null) : null);
  return (
    <>
      <button
        ref={button}
        type="button"
        popoverTarget={id}
        tabIndex={tabIndex}
        // A click must leave the keyboard with the grid.
        onMouseDown={(event) => tabIndex === -1 && keepFocusInGrid(event)}
        className="cursor-help rounded-xs underline decoration-faint decoration-dotted underline-offset-3 hover:decoration-accent print:no-underline"
      >
        {children}
      </button>
      <div
        id={id}
        popover="auto"
        role="note"
        onBeforeToggle={onBeforeToggle}
        style={anchor ? placeBeside(anchor) : { visibility: "hidden" }}
        className="inset-auto m-0 max-h-[45vh] cursor-auto overflow-y-auto rounded-lg border bg-raised p-3 text-left text-sm font-normal tracking-normal whitespace-normal text-ink shadow-float"
      >
        {anchor && <Sum {...derive()} />}
      </div>
    </>
  );
}

function keepFocusInGrid(event: { preventDefault(): void; currentTarget: HTMLElement }): void {
  event.preventDefault();
  event.currentTarget.closest<HTMLElement>('[role="grid"]')?.focus({ preventScroll: true });
}

/** Below the figure, or above it in the lower half of the window. */
function placeBeside({ left, right, top, bottom }: DOMRect): Record<string, number> {
  const { innerWidth, innerHeight } = window;
  const width = Math.min(WIDTH, innerWidth - 2 * MARGIN);
  return {
    width,
    left: Math.max(MARGIN, Math.min((left + right - width) / 2, innerWidth - width - 3 * MARGIN)),
    ...(top < innerHeight / 2 ? { top: bottom + MARGIN / 2 } : { bottom: innerHeight - top + MARGIN / 2 }),
  };
}

function Sum({ title, terms, format = formatNumber, note }: Derivation): ReactNode {
  const shown = terms.filter(({ value }) => Math.abs(value) >= 0.005);
  const line = "flex items-baseline justify-between gap-4 py-0.5";
  return (
    <>
      {shown.map(({ label, value }, index) => (
        <p key={index} className={line}>
          <span className="text-muted">{label}</span>
          <span className="whitespace-nowrap tabular-nums">
            {value < 0 ? "− " : index > 0 && "+ "}
            {format(Math.abs(value))}
          </span>
        </p>
      ))}
      <p className={`${line} mt-1 border-t pt-1.5 font-semibold first:mt-0 first:border-0 first:pt-0`}>
        <span>{title}</span>
        <span className="whitespace-nowrap tabular-nums">
          {format(terms.reduce((total, { value }) => total + value, 0))}
        </span>
      </p>
      {note && <p className="mt-1.5 text-xs text-faint">{note}</p>}
    </>
  );
}
