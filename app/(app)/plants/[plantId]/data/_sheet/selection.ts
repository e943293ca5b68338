export interface Position {
  row: number;
  column: number;
}

/** `anchor` is the active cell, which stays put while the selection is extended. */
export interface Selection {
  anchor: Position;
  reach: Position;
}

/** Both ends are included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Size {
  rows: number;
  columns: number;
}

export function selectCell(row: number, column: number): Selection {
  return { anchor: { row, column }, reach: { row, column } };
}

export function rangeOf({ anchor, reach }: Selection): Range {
  return {
    top: Math.min(anchor.row, reach.row),
    bottom: Math.max(anchor.row, reach.row),
    left: Math.min(anchor.column, reach.column),
    right: Math.max(anchor.column, reach.column),
  };
}

export function clampSelection({ anchor, reach }: Selection, size: Size): Selection {
  const clamp = ({ row, column }: Position): Position => ({
    row: Math.max(0, Math.min(row, size.rows - 1)),
    column: Math.max(0, Math.min(column, size.columns - 1)),
  });
  return { anchor: clamp(anchor), reach: clamp(reach) };
}

export function span(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, offset) => first + offset);
}

type Keys = Pick<KeyboardEvent, "key" | "shiftKey" | "ctrlKey" | "metaKey">;

/** Where a key takes the selection, as in a spreadsheet. Undefined for a key that does not move it. */
export function moveByKey(
  selection: Selection,
  keys: Keys,
  size: Size,
  pageRows: number,
): Selection | undefined {
  const { key, shiftKey } = keys;
  const far = keys.ctrlKey || keys.metaKey;
  const { anchor, reach } = selection;
  const [lastRow, lastColumn] = [size.rows - 1, size.columns - 1];
  if (far && key === "a")
    return { anchor: { row: 0, column: 0 }, reach: { row: lastRow, column: lastColumn } };
  if (shiftKey && key === " ")
    return { anchor: { ...anchor, column: 0 }, reach: { ...reach, column: lastColumn } };
  if (key === "Tab") {
    // At either end of a row, Tab leaves the grid.
    const column = anchor.column + (shiftKey ? -1 : 1);
    return column < 0 || column > lastColumn ? undefined : selectCell(anchor.row, column);
  }

  const { row, column } = shiftKey ? reach : anchor;
  const step = far ? Infinity : 1;
  const targets: Record<string, Position | undefined> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - pageRows, column },
    PageDown: { row: row + pageRows, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: far ? { row: lastRow, column: 0 } : { row, column: lastColumn },
  };
  const target = targets[key];
  return target && clampSelection({ anchor: shiftKey ? anchor : target, reach: target }, size);
}
