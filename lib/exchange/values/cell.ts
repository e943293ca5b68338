/** A cell as a file holds it, before a column gives it a meaning. */
export type FileCell = string | number | boolean | null | FormattedNumber | UnreadableCell;

/** A workbook's number whose format says more than its value. Dates count days in the 1900 system. */
export type FormattedNumber =
  | { format: "date" | "dateTime" | "time" | "percent"; value: number }
  | { format: "padded"; value: number; digits: number };

/** A spreadsheet error, or a formula that was saved without its result. */
export interface UnreadableCell {
  format: "error";
  cause: string;
}

export function isBlank(cell: FileCell | undefined): cell is null | undefined | "" {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** A, B, ... Z, AA: the name that a spreadsheet shows for a column counted from 0. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}
