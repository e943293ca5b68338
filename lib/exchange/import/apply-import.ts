import { recordAudit } from "../../access/record-audit.ts";
import { listed } from "../../engines/figures.ts";
import { InputError } from "../../engines/input-error.ts";
import { postSave } from "../../plant/ledger/post-save.ts";
import { createPlant } from "../../plant/plants/create-plant.ts";
import { editPlant } from "../../plant/plants/edit-plant.ts";
import { updatePlant } from "../../plant/plants/update-plant.ts";
import { changesByTable, type TableEdits } from "../../plant/rows/resolve-changes.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { insertRows } from "../../plant/rows/row-store.ts";
import { writeRows } from "../../plant/rows/write-changes.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, type Database } from "../../runtime/database.ts";
import { type ImportOptions, planImport } from "./plan-import.ts";
import type { ImportPreview } from "./preview.ts";
import { remember } from "./remembered-answers.ts";
import { obstaclesIn } from "./unattended.ts";

export interface ApplyImportOptions extends ImportOptions {
  /** From the preview that the planner saw. Null: there was none, so any question or rejected row refuses the import. */
  fingerprint: string | null;
}

export interface ImportResult extends Pick<ImportPreview, "counts" | "summary" | "warnings"> {
  plantId: string;
}

/** Each piece holds the event loop while it is checked, so pieces are small. All share one transaction. */
const CHANGES_AT_ONCE = 4000;
/** Enough for the largest import allowed, on a busy machine. */
const MOST_MILLISECONDS = 600_000;

/** Does exactly what the preview showed, all of it or none. */
export async function applyImport({ fingerprint, ...options }: ApplyImportOptions): Promise<ImportResult> {
  const { actor, files } = options;
  const { preview, revision, changes, fields, memories } = await planImport(options);
  const obstacles = fingerprint === null ? obstaclesIn(preview) : [];
  if (obstacles.length > 0) throw new InputError(obstacles);
  if (fingerprint !== null && preview.fingerprint !== fingerprint) {
    throw new AppError("conflict", "The plant's data has changed since the preview. Nothing was imported.");
  }
  if (!preview.ready)
    throw InputError.at("", "the preview has faults or questions that must be settled first");

  const { description: text, ...settings } = fields;
  const description = text === undefined ? undefined : String(text ?? "");
  const { added, changed, removed, rejected } = preview.counts;
  const tally = Object.entries({ added, changed, removed, rejected }).filter(([, count]) => count > 0);
  const names = listed(files.map(({ name }) => name.slice(0, 100)));
  const parameters = { files: names, counts: Object.fromEntries(tally) };

  return db().$transaction(
    async (transaction) => {
      const plant =
        options.plantId === undefined
          ? await createPlant({ actor, name: preview.name, description, settings, transaction })
          : await updatePlant({
              actor,
              plantId: options.plantId,
              revision,
              description,
              settings,
              transaction,
            });
      const plantId = plant.id;
      await remember(transaction, plantId, memories);
      if (changes.length > 0) {
        await writeInPieces(transaction, plantId, changes);
        await recordAudit(
          { actor, plantId, action: "rows.import", parameters, details: preview.counts },
          transaction,
        );
      }
      return { plantId, counts: preview.counts, summary: preview.summary, warnings: preview.warnings };
    },
    { timeout: MOST_MILLISECONDS },
  );
}

function writeInPieces(transaction: Database, plantId: string, changes: RowChange[]): Promise<void> {
  return editPlant({ plantId, transaction }, async (write) => {
    // New rows were checked against this very revision, so they go straight in, and other changes may refer to them.
    const edits: TableEdits[] = [];
    for (const [table, list] of changesByTable(changes)) {
      const added = list.flatMap(({ index, change }) =>
        change.action === "add" ? { index, row: change.values as Cells } : [],
      );
      await insertRows(
        write,
        table,
        added.map(({ row }) => row),
      );
      edits.push({ table, added, changed: [], deleted: [] });
    }
    const others = changes.filter(({ action }) => action !== "add");
    for (let first = 0; first < others.length; first += CHANGES_AT_ONCE) {
      edits.push(...(await writeRows(write, others.slice(first, first + CHANGES_AT_ONCE))));
    }
    await postSave(write, { edits, changes: others });
    await transaction.plant.update({ where: { id: plantId }, data: { revision: write.version } });
  });
}
