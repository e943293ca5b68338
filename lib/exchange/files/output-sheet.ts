export type OutputValue = string | number | boolean | null;

export interface OutputColumn {
  heading: string;
  /** Dates and date-times are wall-clock ISO text, `2027-03-04` and `2027-03-04T14:30`. */
  kind: "text" | "number" | "date" | "datetime";
  /** Offered as a drop-down list in a workbook. */
  choices?: readonly string[];
  /** Shown in a workbook when the heading is selected. */
  hint?: string;
}

/** A table on its way out to a file. */
export interface OutputSheet {
  name: string;
  columns: OutputColumn[];
  rows: OutputValue[][];
}
