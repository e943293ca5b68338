import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { EmbeddedDatabase } from "./embedded-database.ts";

export const WITHOUT_DURABILITY = { fsync: "off", synchronous_commit: "off", full_page_writes: "off" };

/** Runs `work` against an empty PostgreSQL that is then thrown away. */
export async function withScratchDatabase<Result>(work: (url: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "takt-scratch-"));
  const database = await EmbeddedDatabase.open(folder, WITHOUT_DURABILITY);
  try {
    return await work(database.url);
  } finally {
    await database.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
