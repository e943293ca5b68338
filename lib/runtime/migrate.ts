// Applies prisma/migrations with plain pg, keeping the history table that Prisma's own tools keep.
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { connectionConfig } from "./database.ts";
import { packagePath } from "./paths.ts";
import { sha256 } from "./sha256.ts";

export interface Migration {
  name: string;
  sql: string;
}

/** The advisory lock that Prisma Migrate takes too. */
const LOCK = 72_707_369;

const HISTORY_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

export function readMigrations(): Migration[] {
  const folder = packagePath("prisma", "migrations");
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .toSorted()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, "migration.sql"), "utf8") }));
}

/** Returns the names of the migrations that it applied. Any number of processes may call it at once. */
export async function migrate(url: string, migrations: Migration[] = readMigrations()): Promise<string[]> {
  const client = new pg.Client(connectionConfig(url));
  // A lost connection also rejects the query in flight, which is where it is reported.
  client.on("error", () => {});
  await client.connect();
  try {
    await lockMigrations(client);
    await client.query(HISTORY_TABLE);
    const applied = await appliedMigrations(client);
    const unknown = applied.find((done) => !migrations.some(({ name }) => name === done));
    if (unknown) {
      throw new Error(`This database is from a newer Takt (migration ${unknown}). Upgrade Takt to open it.`);
    }
    const pending = migrations.filter(({ name }) => !applied.includes(name));
    for (const migration of pending) {
      await client.query("BEGIN");
      await applyMigration(client, migration);
      await client.query("COMMIT");
    }
    return pending.map(({ name }) => name);
  } finally {
    // This also rolls back a migration that failed, and frees the lock.
    await client.end();
  }
}

/** Keeps others from migrating until this client ends. */
export async function lockMigrations(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_lock($1)", [LOCK]);
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY name",
  );
  return rows.map(({ name }) => name);
}

/** The caller holds the transaction. */
export async function applyMigration(client: pg.Client, { name, sql }: Migration): Promise<void> {
  await client.query(sql).catch((cause: Error) => {
    throw new Error(`Migration ${name} failed and changed nothing: ${cause.message}`, { cause });
  });
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), sha256(sql), name],
  );
}
