// Applies prisma/migrations with plain pg, keeping the history table that Prisma's own tools keep.
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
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
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 20_000 });
  // A lost connection also rejects the query in flight, which is where it is reported.
  client.on("error", () => {});
  await client.connect();
  try {
    await client.query("SELECT pg_advisory_lock($1)", [LOCK]);
    await client.query(HISTORY_TABLE);
    const { rows } = await client.query<{ name: string }>(
      "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL",
    );
    const unknown = rows.find((row) => !migrations.some(({ name }) => name === row.name));
    if (unknown) {
      throw new Error(
        `This database is from a newer Takt (migration ${unknown.name}). Upgrade Takt to open it.`,
      );
    }
    const pending = migrations.filter(({ name }) => !rows.some((row) => row.name === name));
    for (const migration of pending) await apply(client, migration);
    return pending.map(({ name }) => name);
  } finally {
    // This also rolls back a migration that failed, and frees the lock.
    await client.end();
  }
}

async function apply(client: pg.Client, { name, sql }: Migration): Promise<void> {
  await client.query("BEGIN");
  await client.query(sql).catch((cause: Error) => {
    throw new Error(`Migration ${name} failed and changed nothing: ${cause.message}`, { cause });
  });
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), sha256(sql), name],
  );
  await client.query("COMMIT");
}
