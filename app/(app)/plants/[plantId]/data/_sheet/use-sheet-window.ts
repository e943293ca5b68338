import { useVirtualizer } from "@tanstack/react-virtual";
import { type RefObject, useEffect, useEffectEvent, useMemo } from "react";
import type { Selection } from "./selection.ts";
import type { SheetModel } from "./sheet-model.ts";

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 32;
/** What the server draws, before the browser has measured anything. */
const USUAL_WINDOW = { width: 1400, height: 900 };

export interface SheetWindow {
  rows: number[];
  columns: number[];
  /** Of each column, and last the width of them all. */
  lefts: number[];
  headerHeight: number;
}

/** The rows and columns to draw. The active cell is always among them, so that scrolling never ends an edit. */
export function useSheetWindow(
  scroller: RefObject<HTMLElement | null>,
  model: SheetModel,
  { anchor, reach }: Selection,
): SheetWindow {
  const { columns, rowHeaderWidth, pinFirstColumn, rowCount } = model;
  const headerHeight = HEADER_HEIGHT * (columns.some(({ filter }) => filter) ? 2 : 1);
  const widths = columns.map(({ width }) => width).join();
  const lefts = useMemo(() => {
    let left = rowHeaderWidth;
    return [left, ...widths.split(",").map((width) => (left += Number(width)))];
  }, [widths, rowHeaderWidth]);

  const shared = { getScrollElement: () => scroller.current, initialRect: USUAL_WINDOW };
  // oxlint-disable-next-line react/incompatible-library -- nothing that it returns is memoised
  const down = useVirtualizer({
    ...shared,
    count: rowCount,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingStart: headerHeight,
  });
  const across = useVirtualizer({
    ...shared,
    horizontal: true,
    count: columns.length,
    estimateSize: (index) => columns[index].width,
    overscan: columns.length > 30 ? 3 : 30,
    paddingStart: rowHeaderWidth,
  });
  useEffect(() => across.measure(), [across, lefts]);

  const inView = down.getVirtualIndexes();
  const show = useEffectEvent((first: number, last: number) => model.show?.(first, last));
  const [first = 0, last = 0] = [inView[0], inView.at(-1)];
  useEffect(() => show(first, last), [first, last]);

  const reveal = useEffectEvent((row: number, column: number) => {
    const box = scroller.current;
    if (!box) return;
    const top = row * ROW_HEIGHT;
    const lowest = top + ROW_HEIGHT + headerHeight - box.clientHeight;
    // A jump, such as a link to a row, lands in the middle of the window.
    const jump = Math.abs(top - box.scrollTop) > 2 * box.clientHeight;
    box.scrollTop = jump ? (top + lowest) / 2 : Math.min(top, Math.max(box.scrollTop, lowest));
    if (Math.abs(column - anchor.column) === columns.length - 1 && columns.length > 1) return;
    const covered = lefts[pinFirstColumn && column > 0 ? 1 : 0];
    box.scrollLeft = Math.min(
      lefts[column] - covered,
      Math.max(box.scrollLeft, lefts[column + 1] - box.clientWidth),
    );
  });
  const everything =
    anchor.row === 0 &&
    anchor.column === 0 &&
    reach.row === rowCount - 1 &&
    reach.column === columns.length - 1;
  useEffect(
    () => (everything ? undefined : reveal(reach.row, reach.column)),
    [everything, reach.row, reach.column],
  );

  // A notice that opens below the sheet must not cover the row being typed in.
  const keepInView = useEffectEvent(() => inView.includes(reach.row) && reveal(reach.row, reach.column));
  const height = down.scrollRect?.height;
  useEffect(() => void keepInView(), [height]);

  const including = (indexes: number[], ...more: number[]): number[] =>
    [...new Set([...indexes, ...more])].sort((a, b) => a - b);
  return {
    rows: rowCount === 0 ? [] : including(inView, anchor.row),
    columns: columns.length === 0 ? [] : including(across.getVirtualIndexes(), 0, anchor.column),
    lefts,
    headerHeight,
  };
}
