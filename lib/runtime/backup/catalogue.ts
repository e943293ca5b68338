// What PostgreSQL says of the schema that Takt's tables are in.
import pg from "pg";
import { connectionConfig } from "../database.ts";

export const quote: (name: string) => string = pg.escapeIdentifier;

export interface Table {
  name: string;
  columns: { name: string; type: string }[];
}

/** Runs `work` in one transaction, in a session whose text forms do not depend on the server's settings. */
export async function inTransaction<Result>(
  mode: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client(connectionConfig());
  // A lost connection also rejects the query in flight, which is where it is reported.
  client.on("error", () => {});
  await client.connect();
  try {
    await client.query(
      `SET datestyle = ISO; SET extra_float_digits = 3; SET statement_timeout = 0; BEGIN ${mode}`,
    );
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  } finally {
    await client.end();
  }
}

/** Every table but the history of migrations. The queue's tables are in a schema of their own. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name,
      json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = to_regnamespace(quote_ident(current_schema())) AND relkind = 'r'
      AND relname <> '_prisma_migrations' AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`);
  return rows;
}

export async function dropEverything(client: pg.Client): Promise<void> {
  const { rows: types } = await client.query<{ name: string }>(`
    SELECT typname AS name FROM pg_type
    WHERE typnamespace = to_regnamespace(quote_ident(current_schema())) AND typtype = 'e'`);
  for (const { name } of await listTables(client)) await client.query(`DROP TABLE ${quote(name)} CASCADE`);
  for (const { name } of types) await client.query(`DROP TYPE ${quote(name)}`);
  await client.query("DELETE FROM _prisma_migrations");
}

/** Lets `load` add rows in any order. Putting the keys back checks every reference. */
export async function withoutForeignKeys<Result>(
  client: pg.Client,
  load: () => Promise<Result>,
): Promise<Result> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE connamespace = to_regnamespace(quote_ident(current_schema())) AND contype = 'f'`);
  for (const key of keys) await client.query(key.drop);
  const result = await load();
  for (const key of keys) await client.query(key.add);
  return result;
}

/** Moves each counter past the ids that were loaded. */
export async function advanceSequences(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(`
    SELECT format('SELECT setval(%L, max(%I)) FROM %I', sequence, column_name, table_name) AS statement
    FROM information_schema.columns,
      pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) AS sequence
    WHERE table_schema = current_schema() AND sequence IS NOT NULL`);
  for (const { statement } of rows) await client.query(statement);
}
