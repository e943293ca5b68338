import { useEffect, useState, type RefObject } from "react";

/** From `first` up to, but not including, `end`. */
export interface Span {
  first: number;
  end: number;
}

/** Up to this many rows or columns are all drawn, so that they print and the browser's search finds them. */
const DRAWN_WHOLE = 60;
/** The window moves in strides, so that most scrolling draws nothing anew. */
const STRIDE = 8;
const WIDEST_SCREEN = 2560;

interface Axis {
  count: number;
  size: number;
}

/** The rows and columns of an even grid that are in view of its scrolling box, with a margin. */
export function useGridWindow(
  box: RefObject<HTMLElement | null>,
  { rows, columns, height }: { rows: Axis; columns: Axis; height: number },
): { rows: Span; columns: Span } {
  const [down, setDown] = useState(0);
  const [across, setAcross] = useState(0);
  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const follow = (): void => {
      setDown(Math.floor(element.scrollTop / rows.size / STRIDE));
      setAcross(Math.floor(element.scrollLeft / columns.size / STRIDE));
    };
    follow();
    element.addEventListener("scroll", follow, { passive: true });
    return () => element.removeEventListener("scroll", follow);
  }, [box, rows.size, columns.size]);
  return { rows: spanAt(rows, down, height), columns: spanAt(columns, across, WIDEST_SCREEN) };
}

function spanAt({ count, size }: Axis, strides: number, pixels: number): Span {
  if (count <= DRAWN_WHOLE) return { first: 0, end: count };
  const length = Math.ceil(pixels / size) + 2.5 * STRIDE;
  const first = Math.max(0, Math.min((strides - 1) * STRIDE, count - length));
  return { first, end: Math.min(count, first + length) };
}
