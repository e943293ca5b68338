// `npm run migration -- NAME` writes the next migration: whatever the schema has that the earlier ones lack.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { migrate } from "../lib/runtime/migrate.ts";
import { packagePath } from "../lib/runtime/paths.ts";
import { withScratchDatabase } from "../lib/runtime/postgres/scratch-database.ts";
import { schemaDiff } from "./schema-diff.ts";

const name = process.argv[2] ?? "";
if (!/^[a-z][a-z\d_-]*$/.test(name)) {
  console.error("Usage: npm run migration -- NAME, with a name such as add_order_priority");
  process.exit(2);
}

const sql = await withScratchDatabase(async (url) => {
  await migrate(url);
  return schemaDiff(url);
});
if (sql === "") {
  console.log("The migrations already match the schema.");
} else {
  const time = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  const folder = packagePath("prisma", "migrations", `${time}_${name}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "migration.sql"), sql);
  console.log(`Wrote ${join(folder, "migration.sql")}. Read it before you commit it.`);
}
