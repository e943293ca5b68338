// What a release stored must open in every later one. Never change a fixture to make these pass.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { startSession } from "@/lib/access/sign-in/start-session.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { evaluate } from "@/lib/index.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";
import { getOverview } from "@/lib/runs/overview/get-overview.ts";
import { restoreBackup } from "@/lib/runtime/backup/restore-backup.ts";
import { readMigrations } from "@/lib/runtime/migrate.ts";
import { packagePath } from "@/lib/runtime/paths.ts";
import { sha256 } from "@/lib/runtime/sha256.ts";
import { FIXTURE_USER, readInstall } from "@/scripts/release-contents.ts";
import { admin as actor, withDatabase } from "./support/database.ts";

const releases = packagePath("tests", "fixtures", "releases");

describe.each(readdirSync(releases))("release %s", (version) => {
  const read = (name: string) => JSON.parse(readFileSync(join(releases, version, name), "utf8"));
  withDatabase();

  it("keeps its migrations unedited", () => {
    const now = Object.fromEntries(readMigrations().map(({ name, sql }) => [name, sha256(sql)]));
    expect(now).toMatchObject(read("migrations.json"));
  });

  const kinds = KINDS.filter((kind) => existsSync(join(releases, version, `${kind}-plan.json`)));
  it.each(kinds)("has %s documents that keep their meaning", (kind) => {
    const plan = read(`${kind}-plan.json`);
    expect(evaluate(read(`${kind}-problem.json`), plan)).toMatchObject({
      objective: expect.closeTo(plan.objective, 3),
      violations: [],
    });
  });

  it("has a backup that opens whole", async () => {
    await restoreBackup(join(releases, version, "takt.backup"));
    expect(await readInstall()).toMatchObject(read("contents.json"));
    expect(await startSession({ ...FIXTURE_USER, address: "127.0.0.1" })).not.toEqual([]);

    const { items: runs } = await listRuns({ actor });
    for (const run of runs) {
      const { problem, plan } = await getRunDocuments({ actor, runId: run.id });
      expect(evaluate(problem, plan).objective).toBeCloseTo(run.objective!, 3);
    }
    await expect(getOverview({ actor, plantId: runs[0].plantId! })).resolves.toBeDefined();
  });
});
