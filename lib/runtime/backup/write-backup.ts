import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { appliedMigrations } from "../migrate.ts";
import type { BackupEntry, BackupHeader, BackupRow, BackupSummary } from "./backup-file.ts";
import { inTransaction, listTables, quote, type Table } from "./catalogue.ts";

const MOST_ROWS_A_FETCH = 5000;
const CHARACTERS_A_FETCH = 4_000_000;

/** Writes all data as it stood at one instant. Takt may be in use meanwhile. */
export async function writeBackup(output: Writable): Promise<BackupSummary> {
  const summary = { createdAt: new Date().toISOString(), rows: 0 };
  await inTransaction("ISOLATION LEVEL REPEATABLE READ READ ONLY", (client) =>
    pipeline(backupText(client, summary), createGzip(), output),
  );
  return summary;
}

function line(value: BackupHeader | BackupEntry): string {
  return `${JSON.stringify(value)}\n`;
}

async function* backupText(client: pg.Client, summary: BackupSummary): AsyncGenerator<string> {
  yield line({ taktBackup: 1, createdAt: summary.createdAt, migrations: await appliedMigrations(client) });
  for (const table of await listTables(client)) {
    yield line({ table: table.name, columns: table.columns.map(({ name }) => name) });
    yield* tableText(client, table, summary);
  }
  yield line({ rows: summary.rows });
}

async function* tableText(client: pg.Client, table: Table, summary: BackupSummary): AsyncGenerator<string> {
  const columns = table.columns.map(({ name }) => `${quote(name)}::text`);
  await client.query(`DECLARE backup CURSOR FOR SELECT ${columns.join(", ")} FROM ${quote(table.name)}`);
  // A row may be an order line or a whole plan, so each fetch is sized by the one before it.
  for (let count = 1; ;) {
    const { rows } = await client.query<BackupRow>({ text: `FETCH ${count} FROM backup`, rowMode: "array" });
    if (rows.length === 0) break;
    const lines = rows.map(line);
    const widest = Math.max(...lines.map((text) => text.length));
    count = Math.min(2 * count, MOST_ROWS_A_FETCH, Math.ceil(CHARACTERS_A_FETCH / widest));
    summary.rows += rows.length;
    yield* lines;
  }
  await client.query("CLOSE backup");
}
