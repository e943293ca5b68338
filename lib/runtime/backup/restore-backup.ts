import type pg from "pg";
import { InputError } from "../../engines/input-error.ts";
import { applyMigration, lockMigrations, readMigrations, type Migration } from "../migrate.ts";
import { damaged, openBackup, type BackupEntry, type BackupRow, type BackupSummary } from "./backup-file.ts";
import {
  advanceSequences,
  dropEverything,
  inTransaction,
  listTables,
  quote,
  withoutForeignKeys,
  type Table,
} from "./catalogue.ts";

/** What an install makes for itself by being started, before anyone has used it. */
const HOUSEKEEPING = new Set(["Invitation", "Secret", "Throttle"]);
const CHARACTERS_A_BATCH = 4_000_000;

/**
 * Loads a backup into an empty install, whole or not at all. The tables are first rebuilt as the backup's version
 * had them, so that an older backup is upgraded by the same migrations as an older database.
 */
export async function restoreBackup(
  file: string,
  migrations: Migration[] = readMigrations(),
): Promise<BackupSummary> {
  const { header, entries } = await openBackup(file);
  const unknown = header.migrations.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown)
    throw InputError.at("", `${file} is from a newer Takt (migration ${unknown}); upgrade Takt first`);
  const wasApplied = ({ name }: Migration): boolean => header.migrations.includes(name);

  return inTransaction("", async (client) => {
    await lockMigrations(client);
    await requireEmpty(client);
    await dropEverything(client);
    for (const migration of migrations.filter(wasApplied)) await applyMigration(client, migration);
    const rows = await withoutForeignKeys(client, () => load(client, file, entries));
    await advanceSequences(client);
    for (const migration of migrations) if (!wasApplied(migration)) await applyMigration(client, migration);
    await client.query("ANALYZE");
    return { createdAt: header.createdAt, rows };
  });
}

async function requireEmpty(client: pg.Client): Promise<void> {
  for (const { name } of await listTables(client)) {
    await client.query(`LOCK TABLE ${quote(name)}`);
    const { rowCount } = await client.query(`SELECT FROM ${quote(name)} LIMIT 1`);
    if (rowCount === 0 || HOUSEKEEPING.has(name)) continue;
    throw InputError.at(
      "",
      `this install already has data (in ${name}), which a restore would replace; ` +
        "restore into a new --data folder or an empty database",
    );
  }
}

async function load(client: pg.Client, file: string, entries: AsyncIterable<BackupEntry>): Promise<number> {
  const tables = await listTables(client);
  // A migration may have added rows of its own, which the backup has too.
  await client.query(`TRUNCATE ${tables.map(({ name }) => quote(name)).join(", ")}`);
  let insert: string | undefined;
  let batch: BackupRow[] = [];
  let [characters, rows] = [0, 0];
  let promised: number | undefined;

  for await (const entry of entries) {
    if (Array.isArray(entry)) {
      batch.push(entry);
      characters += entry.reduce((total, value) => total + 4 + (value?.length ?? 0), 0);
      if (characters < CHARACTERS_A_BATCH) continue;
    }
    if (insert && batch.length > 0) {
      await client.query(insert, [JSON.stringify(batch)]);
      rows += batch.length;
    }
    [batch, characters] = [[], 0];
    if ("rows" in entry) promised = entry.rows;
    if ("table" in entry) {
      insert = insertStatement(
        tables.find(({ name }) => name === entry.table),
        entry.columns,
      );
      if (!insert) throw damaged(file, `its table ${entry.table} does not fit its migrations`);
    }
  }
  if (promised !== rows) throw damaged(file, "rows are missing");
  return rows;
}

function insertStatement(table: Table | undefined, columns: string[]): string | undefined {
  const types = columns.map((column) => table?.columns.find(({ name }) => name === column)?.type);
  if (!table || types.includes(undefined)) return undefined;
  const values = types.map((type, index) => `(cells ->> ${index})::${type}`);
  return `INSERT INTO ${quote(table.name)} (${columns.map((name) => quote(name)).join(", ")})
    SELECT ${values.join(", ")} FROM jsonb_array_elements($1::jsonb) AS cells`;
}
