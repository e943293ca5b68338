import { useEffect, useState, type ReactNode } from "react";
import { formatNumber } from "@/app/components/ui/format.ts";
import { mean, sum } from "@/lib/engines/figures.ts";
import { rangeOf, type Selection } from "./selection.ts";
import type { SheetModel } from "./sheet-model.ts";

/** More would have to be fetched for a glance. */
const MOST_ROWS = 20_000;
const REST_MILLISECONDS = 80;

/** The sum of the figures in a selection of several cells, as a spreadsheet's status bar has it. */
export function SelectionSum({ model, selection }: { model: SheetModel; selection: Selection }): ReactNode {
  const { top, bottom, left, right } = rangeOf(selection);
  const [figures, setFigures] = useState<number[]>([]);
  const isSummed = (top < bottom || left < right) && bottom - top < MOST_ROWS;
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const range = {
        top,
        left,
        bottom: Math.min(bottom, model.rowCount - 1),
        right: Math.min(right, model.columns.length - 1),
      };
      const block = isSummed ? await Promise.resolve(model.read(range)).catch(() => []) : [];
      const texts = block.flatMap((cells) =>
        cells.filter((text, at) => text !== "" && model.columns[left + at].numeric),
      );
      if (isCurrent)
        setFigures(texts.map((text) => Number.parseFloat(text.replace(",", "."))).filter(Number.isFinite));
    }, REST_MILLISECONDS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [model, isSummed, top, bottom, left, right]);
  if (bottom - top >= MOST_ROWS) return <p>Select up to {formatNumber(MOST_ROWS)} rows to see their sum</p>;
  if (!isSummed || figures.length < 2) return null;
  return (
    <output aria-label="Selection" className="whitespace-nowrap">
      Sum <span className="font-semibold text-ink">{formatNumber(sum(figures), 4)}</span> · Average{" "}
      {formatNumber(mean(figures), 2)} · Count {formatNumber(figures.length)}
    </output>
  );
}
