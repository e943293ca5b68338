// Works out an import. The preview and the import itself both come from here, so they cannot disagree.
import { createHash } from "node:crypto";
import type { z } from "zod";
import { type Actor, requireRole } from "../../access/actor.ts";
import { own } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { plantData } from "../../plant/plant-data.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { DATED_RECORDS } from "../../plant/position/planning-instant.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { NEW_PLANT_SETTINGS } from "../../plant/tables/settings.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { REFERENCES, type TableName } from "../../plant/tables/tables.ts";
import { requireWithinLimit } from "../files/sheet.ts";
import { forEachPaced } from "../pace.ts";
import { matchTable, nameKey } from "../tables/match-names.ts";
import { cleanText } from "../values/text.ts";
import { type ImportChoices, importChoicesSchema, type ImportFile, MOST_FILES } from "./choices.ts";
import { followCostPeriod } from "./cost-period.ts";
import { clearOldShortages, currentStock } from "./current-stock.ts";
import { mergeRows } from "./merge-rows.ts";
import { mergeSettings } from "./merge-settings.ts";
import { keepLineCodes } from "./order-lines.ts";
import { readDelivered } from "./outstanding-orders.ts";
import { byOutcome, type FilePreview, type ImportPreview } from "./preview.ts";
import { readUpload, type Upload } from "./read-upload.ts";
import { type Mappings, recallMappings } from "./remembered-columns.ts";

export interface ImportOptions {
  actor: Actor;
  /** Absent: the files start a new plant. */
  plantId?: string;
  files: ImportFile[];
  choices?: z.input<typeof importChoicesSchema>;
}

export interface ImportPlan {
  preview: ImportPreview;
  revision: number | undefined;
  changes: RowChange[];
  /** The description and the settings that change. */
  fields: Cells;
  mappings: Mappings;
}

const MISSING_CODES_SHOWN = 12;

export async function planImport({
  actor,
  plantId,
  files,
  choices: given = {},
}: ImportOptions): Promise<ImportPlan> {
  requireRole(actor, "planner", plantId);
  const choices = parseInput(importChoicesSchema, given, ["choices"]);
  if (files.length === 0 || files.length > MOST_FILES)
    throw InputError.at("files", `give from 1 to ${MOST_FILES} files`);

  const remembered = plantId === undefined ? {} : await recallMappings(plantId);
  const uploads: Upload[] = [];
  for (const [index, file] of files.entries()) {
    const chosen = choices.files[index] ?? { answers: {}, sheets: {} };
    uploads.push(await readUpload({ file, choices: chosen, remembered, likelyTable: choices.table }));
    requireWithinLimit(
      sum(uploads.flatMap(({ tables }) => tables.map(({ reading }) => reading.rows.length))),
      "rows",
    );
  }
  const tables = uploads.flatMap((upload) => upload.tables);
  const { timeZone, currency } = choices;
  const plant =
    plantId === undefined
      ? { ...plantData({ name: "", settings: { timeZone, currency } }), revision: undefined }
      : await loadPlantData({
          actor,
          plantId,
          only: tablesToLoad(
            tables.map(({ reading }) => reading.table),
            choices,
          ),
        });

  keepLineCodes(plant, tables);
  readDelivered(plant, tables);
  clearOldShortages(plant, tables);
  const { changes, missing } = await mergeRows(tables, plant.tables, choices);
  // A workbook names a new plant, but never renames the plant that it is imported into.
  const current = {
    description: plant.description || null,
    ...plant.settings,
    ...(plantId === undefined && { name: null, timeZone: null, currency: null, costPeriod: null }),
  };
  const { name, ...fields } = mergeSettings(
    uploads.flatMap(({ settings }) => settings),
    current,
    choices.removeAbsent,
  );
  const ownSettings = { ...fields };
  if (plantId === undefined) {
    fields.timeZone ??= plant.settings.timeZone;
    fields.currency ??= plant.settings.currency;
    // A setting that the workbook leaves blank stays blank, whatever a new plant would start with.
    for (const { field = "" } of uploads.flatMap(({ settings }) => settings.flatMap(({ rows }) => rows)))
      if (Object.hasOwn(NEW_PLANT_SETTINGS, field)) fields[field] ??= null;
  }
  followCostPeriod(tables, fields, plantId && plant.settings.costPeriod);
  // A workbook with settings says itself when its stock was true.
  const stock = uploads.some(({ settings }) => settings.length > 0) ? undefined : currentStock(plant, tables);

  const previews = uploads.map(({ preview }) => preview);
  const counts = byOutcome((outcome) =>
    sum(previews.flatMap(({ sheets }) => sheets.map((sheet) => sheet.counts[outcome]))),
  );
  if (choices.addMissing) counts.added += sum([...missing.values()].map(({ size }) => size));
  const preview: ImportPreview = {
    files: previews,
    missing: [...missing].map(([table, codes]) => ({
      table,
      count: codes.size,
      codes: [...codes].slice(0, MISSING_CODES_SHOWN),
    })),
    counts,
    name: plant.name || choices.name?.trim() || String(name ?? nameFrom(files)),
    settings: ownSettings,
    stockDate: stock?.stockDay,
    ready: previews.every(isSettled),
    fingerprint: await fingerprint([plantId, plant.revision, fields, choices.stockIsCurrent], changes),
  };
  // The present moves on between preview and import, so it is no part of the fingerprint.
  const dating = choices.stockIsCurrent ? stock : undefined;
  return {
    preview,
    revision: plant.revision,
    changes: changes.concat(dating?.counts ?? []),
    fields,
    mappings: handMappings(previews, choices),
  };
}

function tablesToLoad(imported: TableName[], { removeAbsent }: ImportChoices): TableName[] {
  const targets = REFERENCES.filter(({ table }) => imported.includes(table)).map(({ target }) => target);
  const users = REFERENCES.filter(({ target }) => removeAbsent && imported.includes(target)).map(
    ({ table }) => table,
  );
  const records = imported.includes("products") ? DATED_RECORDS : [];
  return [...new Set([...imported, ...targets, ...users, ...records])];
}

function nameFrom(files: ImportFile[]): string {
  const [workbook, other] = files.filter(({ name }) => /\.xls[xm]$/i.test(name));
  const name = workbook && !other && !matchTable(workbook.name) ? workbook.name.replace(/\.\w+$/, "") : "";
  return cleanText(name).slice(0, 120) || "New plant";
}

function isSettled({ fault, questions, sheets }: FilePreview): boolean {
  return fault === undefined && questions.length === 0 && sheets.every(({ faults }) => faults.length === 0);
}

async function fingerprint(state: unknown, changes: RowChange[]): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify(state));
  await forEachPaced(changes, (change) => hash.update(JSON.stringify(change)));
  return hash.digest("base64url");
}

function handMappings(files: FilePreview[], choices: ImportChoices): Mappings {
  const mappings: Mappings = {};
  for (const [index, { sheets }] of files.entries()) {
    for (const { name, table, columns } of sheets) {
      const mapping = own(choices.files[index]?.sheets ?? {}, name)?.mapping;
      if (!mapping || !table || table === "settings") continue;
      const used = columns.filter(({ heading }) => nameKey(heading) && Object.hasOwn(mapping, heading));
      mappings[table] = {
        ...mappings[table],
        ...Object.fromEntries(used.map(({ heading, column, form }) => [heading, form ?? column])),
      };
    }
  }
  return mappings;
}
