import { InputError } from "../engines/input-error.ts";
import type { Rename } from "./identity/renames.ts";
import type { Ledger } from "./ledger/line.ts";
import { allAdded, postRecords } from "./ledger/post-records.ts";
import { planningInstant } from "./position/planning-instant.ts";
import { parseRow } from "./tables/parse-row.ts";
import { parseSettings, type PlantSettings } from "./tables/settings.ts";
import { TABLE_NAMES, type Row, type TableName } from "./tables/tables.ts";

export type PlantTables = { [Name in TableName]: Row<Name>[] };

/** A plain copy of a plant's settings and tables, with rows in the order in which they were entered. */
export interface PlantData {
  name: string;
  /** Where the data comes from, or anything else that its planners should know. */
  description: string;
  settings: PlantSettings;
  tables: PlantTables;
  /** It follows from the records, so change those only through `withChanges`. */
  ledger: Ledger;
  /** Every change of a code, oldest first. Absent where there has been none. */
  renames?: Rename[];
}

/** A plant with its blanks left out. */
export interface PlantDraft {
  name: string;
  description?: string;
  settings?: Partial<PlantSettings>;
  tables?: { [Name in TableName]?: Partial<Row<Name>>[] };
}

/** Fills in blanks and defaults, and posts the records. Throws an InputError for a bad cell; references are not checked. */
export function plantData(draft: PlantDraft): PlantData {
  const tables = TABLE_NAMES.map((table) => {
    const rows = (draft.tables?.[table] ?? []).map((values, index) => {
      const { row, issues } = parseRow(table, values);
      if (issues.length === 0) return row;
      throw new InputError(
        issues.map(({ column, message }) => ({ path: `${table}[${index}].${column}`, message })),
      );
    });
    return [table, rows];
  });
  const data: PlantData = {
    name: draft.name,
    description: draft.description ?? "",
    settings: parseSettings(draft.settings ?? {}),
    tables: Object.fromEntries(tables) as PlantTables,
    ledger: { lines: [] },
  };
  return postRecords(data, { edits: allAdded(data.tables), now: planningInstant(data), turn: 1 }).data;
}
