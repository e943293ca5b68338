import { cpSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Cluster } from "@/lib/runtime/postgres/cluster.ts";
import { EmbeddedDatabase } from "@/lib/runtime/postgres/embedded-database.ts";
import { scratchFolder } from "../support/cli.ts";

test("a copy of a running database never leads to the original, and a moved one still does", async () => {
  const [original, copy, moved] = ["original", "copy", "moved"].map((name) => join(scratchFolder(), name));
  const database = await EmbeddedDatabase.open(original);
  try {
    const isNeeded = (path: string) =>
      /(original|postgres|takt-password|PG_VERSION|postmaster\.pid)$/.test(path);
    cpSync(original, copy, { recursive: true, filter: isNeeded });
    await expect(EmbeddedDatabase.open(copy)).rejects.toThrow("is a copy of a database that is running");
    renameSync(original, moved);
    await (await EmbeddedDatabase.open(moved)).close();
    expect(new Cluster(moved).running()).toBeDefined();
    renameSync(moved, original);
  } finally {
    await database.close();
  }
});
