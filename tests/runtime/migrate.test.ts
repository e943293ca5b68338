import pg from "pg";
import { expect, test } from "vitest";
import { migrate, readMigrations } from "@/lib/runtime/migrate.ts";
import { schemaDiff } from "@/scripts/schema-diff.ts";
import { createDatabase } from "../support/database.ts";

test("the migrations give exactly the schema; if not, run `npm run migration -- NAME`", async () => {
  expect(await schemaDiff(await createDatabase())).toBe("");
});

test("the drift check sees a missing column", async () => {
  const url = await createDatabase();
  await migrate(url, [...readMigrations(), { name: "drift", sql: 'ALTER TABLE "Run" DROP "note"' }]);
  expect(await schemaDiff(url)).toMatch(/ADD COLUMN\s+"note"/);
});

test("processes that start together apply each migration once", async () => {
  const url = await createDatabase({ empty: true });
  const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);
  expect(applied.flat()).toEqual(readMigrations().map(({ name }) => name));
});

test("a migration that fails changes nothing", async () => {
  const url = await createDatabase({ empty: true });
  const broken = { name: "broken", sql: "CREATE TABLE half (id int); SELECT 1 / 0" };
  await expect(migrate(url, [broken])).rejects.toThrow("Migration broken failed");
  const client = new pg.Client(url);
  await client.connect();
  expect((await client.query("SELECT to_regclass('half') AS found")).rows).toEqual([{ found: null }]);
  await client.end();
});

test("a database of a newer version is refused", async () => {
  await expect(migrate(await createDatabase(), [])).rejects.toThrow("newer Takt");
});
