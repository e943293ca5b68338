// Works out an import. The preview and the import itself both come from here, so they cannot disagree.
import { createHash } from "node:crypto";
import type { z } from "zod";
import { type Actor, requireRole } from "../../access/actor.ts";
import { sum } from "../../engines/figures.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { plantData } from "../../plant/plant-data.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { DATED_RECORDS, planningInstant } from "../../plant/position/planning-instant.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { NEW_PLANT_SETTINGS } from "../../plant/tables/settings.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { REFERENCES, type TableName } from "../../plant/tables/tables.ts";
import { forEachPaced } from "../pace.ts";
import { CODED_TABLES, type CodeList } from "../tables/known-codes.ts";
import { matchTable } from "../tables/match-names.ts";
import { cleanText } from "../values/text.ts";
import { type ImportChoices, importChoicesSchema, type ImportFile, MOST_FILES } from "./choices.ts";
import { followCostPeriod } from "./cost-period.ts";
import { clearOldShortages, currentStock } from "./current-stock.ts";
import { mergeRows } from "./merge-rows.ts";
import { mergeSettings } from "./merge-settings.ts";
import { keepLineCodes } from "./order-lines.ts";
import { readDelivered } from "./outstanding-orders.ts";
import { byOutcome, type FilePreview, type ImportPreview, type SheetPreview } from "./preview.ts";
import { readUploads } from "./read-upload.ts";
import { NO_MEMORY, recallMemory, type SheetMemory } from "./remembered-answers.ts";
import { summarise } from "./summary.ts";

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
  memories: SheetMemory[];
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

  const memory = plantId === undefined ? NO_MEMORY : await recallMemory(plantId);
  const plantCodes = plantId === undefined ? [] : await loadCodes(actor, plantId);
  const uploads = await readUploads({ files, choices, memory, plantCodes });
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
  const merge = await mergeRows(tables, plant.tables, choices);
  const { changes, missing } = merge;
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
  previews.flatMap(({ sheets }) => sheets).forEach(settleQuestions);
  const memories = uploads.flatMap((upload) => upload.memories);
  const stockIsCurrent = choices.stockIsCurrent ?? memories.some((sheet) => sheet.stockIsCurrent);
  const { imported, after } = merge.rows();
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
    stockIsCurrent,
    ...summarise(imported, after, planningInstant(plant).getTime()),
    ready: previews.every(isSettled),
    fingerprint: await fingerprint([plantId, plant.revision, fields, stockIsCurrent], changes),
  };
  // The present moves on between preview and import, so it is no part of the fingerprint.
  const dating = stockIsCurrent ? stock : undefined;
  return {
    preview,
    revision: plant.revision,
    changes: changes.concat(dating?.counts ?? []),
    fields,
    memories: memories.map((sheet) =>
      stock && "stockIsCurrent" in sheet ? { ...sheet, stockIsCurrent } : sheet,
    ),
  };
}

async function loadCodes(actor: Actor, plantId: string): Promise<CodeList[]> {
  const { tables } = await loadPlantData({ actor, plantId, only: CODED_TABLES });
  return CODED_TABLES.map((table) => {
    const details = new Map(tables[table].map((row) => [row.code, row]));
    return { table, codes: new Set(details.keys()), details };
  });
}

function tablesToLoad(imported: TableName[], { removeAbsent }: ImportChoices): TableName[] {
  const targets = REFERENCES.filter(({ table }) => imported.includes(table)).map(({ target }) => target);
  const users = REFERENCES.filter(({ target }) => removeAbsent && imported.includes(target)).map(
    ({ table }) => table,
  );
  const records = imported.includes("products") ? DATED_RECORDS : [];
  const work: TableName[] = imported.includes("orders") ? ["routings", "machines"] : [];
  return [...new Set([...imported, ...targets, ...users, ...records, ...work])];
}

function nameFrom(files: ImportFile[]): string {
  const [workbook, other] = files.filter(({ name }) => /\.xls[xm]$/i.test(name));
  const name = workbook && !other && !matchTable(workbook.name) ? workbook.name.replace(/\.\w+$/, "") : "";
  return cleanText(name).slice(0, 120) || "New plant";
}

/** A question about rejected rows is moot if none is. One that waits holds up its sheet. */
function settleQuestions(sheet: SheetPreview): void {
  sheet.questions = sheet.questions.filter(
    ({ otherwise }) =>
      otherwise !== "reject" ||
      sheet.counts.rejected > 0 ||
      sheet.questions.some((other) => other.otherwise === "wait"),
  );
  sheet.faults.push(
    ...sheet.questions.filter(({ otherwise }) => otherwise === "wait").map(({ cause }) => cause),
  );
}

function isSettled({ fault, questions, sheets }: FilePreview): boolean {
  return fault === undefined && questions.length === 0 && sheets.every(({ faults }) => faults.length === 0);
}

async function fingerprint(state: unknown, changes: RowChange[]): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify(state));
  await forEachPaced(changes, (change) => hash.update(JSON.stringify(change)));
  return hash.digest("base64url");
}
