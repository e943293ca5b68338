import {
  createWriteStream,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import pg from "pg";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { solveInline } from "@/lib/engines/solve.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { listTables, quote } from "@/lib/runtime/backup/catalogue.ts";
import { restoreBackup } from "@/lib/runtime/backup/restore-backup.ts";
import { writeBackup } from "@/lib/runtime/backup/write-backup.ts";
import { db } from "@/lib/runtime/database.ts";
import { readMigrations } from "@/lib/runtime/migrate.ts";
import { closeConnections } from "@/lib/runtime/singleton.ts";
import { spawnTakt } from "@/scripts/takt-process.ts";
import { scratchFolder } from "../support/cli.ts";
import { admin as actor, createDatabase } from "../support/database.ts";
import { pointAt } from "../support/environment.ts";
import { exampleProblem } from "../support/examples.ts";
import { eventually } from "../support/processes.ts";

const folder = mkdtempSync(join(tmpdir(), "takt-backup-"));
const file = join(folder, "all.backup");
const original = { url: "", plantId: "", runId: "" };

async function use(url: string) {
  await pointAt({ DATABASE_URL: url });
  return url;
}

/** Every row of every table, read without the backup's own code for rows. */
async function contents(url: string) {
  const client = new pg.Client(url);
  await client.connect();
  const tables: Record<string, string[]> = {};
  for (const { name } of await listTables(client)) {
    const { rows } = await client.query(`SELECT t::text AS line FROM ${quote(name)} t ORDER BY 1`);
    tables[name] = rows.map(({ line }) => line);
  }
  await client.end();
  return tables;
}

function altered(change: (lines: string[]) => string[]) {
  const copy = join(scratchFolder(), "altered.backup");
  const lines = gunzipSync(readFileSync(file)).toString().trimEnd().split("\n");
  writeFileSync(copy, gzipSync(change(lines).join("\n")));
  return copy;
}

beforeAll(async () => {
  original.url = await use(await createDatabase());
  const { id: plantId } = await loadExample({ actor, exampleId: "workshop" });
  const values = { code: "odd", name: `"Ação" \\N \u2028 😀`, holdingCost: 0.1 + 0.2 };
  await changeRows({ actor, plantId, changes: [{ action: "add", table: "products", values }] });
  const problem = exampleProblem("shop", "silva-p1");
  const plan = await solveInline(problem, { method: "edd", seconds: 100 });
  const run = await savePlan({ actor, plantId, problem, plan });
  Object.assign(original, { plantId, runId: run.id });
  await writeBackup(createWriteStream(file));
});

afterAll(async () => {
  await closeConnections();
  rmSync(folder, { recursive: true });
});

it("gives the same data and plans in an empty install, through the commands", async () => {
  const [copy, restored] = [join(scratchFolder(), "takt.backup"), await createDatabase({ empty: true })];
  const run = (command: string, url: string) =>
    spawnTakt({ args: [command, copy], env: { DATABASE_URL: url } }).ended;
  expect(await run("backup", original.url)).toMatchObject({ code: 0 });
  expect(statSync(copy).mode & 0o777).toBe(0o600);
  expect(await run("restore", restored)).toMatchObject({ code: 0 });
  expect(await contents(restored)).toEqual(await contents(original.url));

  const { plantId, runId } = original;
  const read = () => Promise.all([loadPlantData({ actor, plantId }), getRunDocuments({ actor, runId })]);
  await use(original.url);
  const before = await read();
  await use(restored);
  expect(await read()).toEqual(before);
  const changes = [{ action: "add" as const, table: "products" as const, values: { code: "new" } }];
  expect(await changeRows({ actor, plantId, changes })).toMatchObject({ added: 1 });
});

it("leaves no file behind at Ctrl-C", async () => {
  const place = scratchFolder();
  const blocker = new pg.Client(original.url);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('BEGIN; LOCK TABLE "User"');
  const backup = spawnTakt({
    args: ["backup", join(place, "takt.backup")],
    env: { DATABASE_URL: original.url },
  });
  const blocked = "SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))";
  await eventually(async () => (await blocker.query(blocked)).rowCount);
  expect([(await backup.stop("SIGINT")).code, readdirSync(place)]).toEqual([130, []]);
});

it("upgrades an older backup through the later migrations", async () => {
  await use(await createDatabase());
  const later = { name: "99990101000000_later", sql: `UPDATE "Plant" SET name = 'upgraded'` };
  await restoreBackup(file, [...readMigrations(), later]);
  expect(await db().plant.findMany({ select: { name: true } })).toEqual([{ name: "upgraded" }]);
});

it("refuses to replace data", async () => {
  await use(original.url);
  await expect(restoreBackup(file)).rejects.toThrow("already has data");
});

it("changes nothing when the file is cut short, from a newer version, or no backup", async () => {
  const url = await use(await createDatabase());
  const before = await contents(url);
  const [cut, plain] = [join(scratchFolder(), "cut.backup"), join(scratchFolder(), "notes.txt")];
  writeFileSync(cut, readFileSync(file).subarray(0, -100));
  writeFileSync(plain, "no backup");
  const newer = altered(([header, ...rest]) => [
    header.replace('"migrations":[', '"migrations":["future",'),
    ...rest,
  ]);

  await expect(restoreBackup(cut)).rejects.toThrow("is damaged");
  await expect(restoreBackup(altered((lines) => lines.slice(0, -1)))).rejects.toThrow("rows are missing");
  await expect(restoreBackup(newer)).rejects.toThrow("from a newer Takt");
  await expect(restoreBackup(plain)).rejects.toThrow("is not a backup");
  expect(await contents(url)).toEqual(before);
});
