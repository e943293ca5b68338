// What pg, BullMQ and Next.js really do with addresses, outages and proxies, on real servers.
import { spawnSync } from "node:child_process";
import { chownSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { consume, openQueues, queue } from "@/lib/runs/queue/queues.ts";
import { db } from "@/lib/runtime/database.ts";
import { openDatabase } from "@/lib/runtime/open-database.ts";
import { Cluster } from "@/lib/runtime/postgres/cluster.ts";
import { EmbeddedDatabase } from "@/lib/runtime/postgres/embedded-database.ts";
import { WITHOUT_DURABILITY } from "@/lib/runtime/postgres/scratch-database.ts";
import { closeConnections } from "@/lib/runtime/singleton.ts";
import { scratchFolder } from "../support/cli.ts";
import { createDatabase } from "../support/database.ts";
import { pointAt } from "../support/environment.ts";
import { eventually } from "../support/processes.ts";
import { findProgram } from "../support/programs.ts";

const openssl = findProgram(["openssl"], "the test of a private certificate");

async function asSuperuser(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

async function open(url: string) {
  await pointAt({ DATABASE_URL: url });
  onTestFinished(closeConnections);
  await openDatabase({});
}

test("options in the address hold, but not over UTC or the schemas of the tables and the queue", async () => {
  const options = "-c timezone=Asia/Tokyo -c search_path=elsewhere -c work_mem=9MB";
  await open(`${await createDatabase()}?options=${encodeURIComponent(options)}`);
  expect(
    await db().$queryRaw`
      SELECT current_setting('timezone') AS zone, current_setting('work_mem') AS memory, count(*)::int AS runs FROM "Run"`,
  ).toEqual([{ zone: "UTC", memory: "9MB", runs: 0 }]);
  await queue("chores").add("any", {});
  expect(await queue("chores").getWaitingCount()).toBe(1);
});

test("a queue and its consumer that first find too many clients work once there is room", async () => {
  const url = await createDatabase({ empty: true });
  const role = new URL(url).pathname.slice(1);
  await asSuperuser(url, `CREATE ROLE ${role} LOGIN PASSWORD 'limited' CONNECTION LIMIT 0`);
  await asSuperuser(url, `ALTER DATABASE ${role} OWNER TO ${role}`);
  await pointAt({ DATABASE_URL: Object.assign(new URL(url), { username: role, password: "limited" }).href });
  const leave = new AbortController();
  const done: string[] = [];
  const consuming = consume({ name: "chores", concurrency: 1, signal: leave.signal }, async ({ name }) => {
    done.push(name);
  });
  onTestFinished(async () => {
    leave.abort();
    await consuming.finally(closeConnections);
  });
  await expect(openQueues()).rejects.toThrow(/too many connections/);

  await asSuperuser(url, `ALTER ROLE ${role} CONNECTION LIMIT -1`);
  await queue("runs").add("any", {});
  await queue("chores").add("after the wait", {});
  await eventually(() => done.length > 0);
  expect(done).toEqual(["after the wait"]);
});

describe("a data folder", () => {
  test.skipIf(!openssl)(
    "with a private certificate opens with sslmode=require, and verify-full says what to add",
    async () => {
      const folder = scratchFolder();
      const cluster = new Cluster(folder);
      cluster.createIfMissing();
      const [key, certificate] = ["server.key", "server.crt"].map((name) => join(cluster.folder, name));
      const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
      spawnSync(openssl!, ["req", "-x509", "-nodes", "-keyout", key, "-out", certificate, ...subject]);
      const { uid, gid } = statSync(cluster.folder);
      chownSync(key, uid, gid);
      const database = await EmbeddedDatabase.open(folder, { ...WITHOUT_DURABILITY, ssl: "on" });
      onTestFinished(() => database.close());

      await expect(open(`${database.url}?sslmode=verify-full`)).rejects.toThrow(
        /DATABASE_URL: .* Add sslrootcert=/,
      );
      for (const query of ["sslmode=require", `sslmode=verify-full&sslrootcert=${certificate}`]) {
        await open(`${database.url}?${query}`);
        expect(await db().$queryRaw`SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()`).toEqual([
          { ssl: true },
        ]);
      }
    },
  );

  test("of another major version of PostgreSQL says how to move its data", async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, "postgres"));
    writeFileSync(join(folder, "postgres", "PG_VERSION"), "12\n");
    await expect(EmbeddedDatabase.open(folder)).rejects.toThrow(/written by PostgreSQL 12, .* `takt backup`/);
  });
});
