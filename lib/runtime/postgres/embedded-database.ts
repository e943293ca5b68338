// The embedded database belongs to no one command: the first to need it starts it, and the last to leave stops it.
// Each holds a shared advisory lock while it runs, which PostgreSQL frees even after `kill -9`.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { freePort } from "../free-port.ts";
import { log } from "../log.ts";
import { Cluster, SUPERUSER } from "./cluster.ts";

const IN_USE_LOCK = 8_258_001;
const START_MS = 120_000;
const MOST_FAILED_STARTS = 20;
const PARAMETERS = { max_connections: "200", jit: "off", log_checkpoints: "off" };

export class EmbeddedDatabase {
  private port: number | undefined;
  private holder: pg.Client | undefined;
  private closed = false;

  private constructor(
    private readonly cluster: Cluster,
    private readonly parameters: Record<string, string>,
  ) {}

  /** `parameters` are PostgreSQL's own, and apply only if this call starts the server. */
  static async open(dataFolder: string, parameters: Record<string, string> = {}): Promise<EmbeddedDatabase> {
    const cluster = new Cluster(resolve(dataFolder));
    cluster.createIfMissing();
    cluster.checkVersion();
    const database = new EmbeddedDatabase(cluster, { ...PARAMETERS, ...parameters });
    await database.hold();
    return database;
  }

  get url(): string {
    return this.urlAt(this.port);
  }

  async close(): Promise<void> {
    this.closed = true;
    const { holder } = this;
    if (!holder) return;
    await holder.query("SELECT pg_advisory_unlock_shared($1)", [IN_USE_LOCK]);
    const { rows } = await holder.query<{ last: boolean }>("SELECT pg_try_advisory_lock($1) AS last", [
      IN_USE_LOCK,
    ]);
    if (rows[0].last) await this.cluster.stop();
    await holder.end();
  }

  private urlAt(port: number | undefined): string {
    return `postgresql://${SUPERUSER}:${this.cluster.password()}@127.0.0.1:${port}/postgres`;
  }

  private async hold(): Promise<void> {
    const deadline = Date.now() + START_MS;
    let starting = false;
    let failedStarts = 0;
    while (!this.closed) {
      const server = this.cluster.running();
      if (server && (await this.connect(server.port))) return;
      if (failedStarts >= MOST_FAILED_STARTS || Date.now() > deadline) {
        const tail = readFileSync(this.cluster.logFile, "utf8").trimEnd().split("\n").slice(-3).join("\n");
        throw new Error(`The embedded PostgreSQL did not start. ${this.cluster.logFile} ends:\n${tail}`);
      }
      if (!server && !starting) {
        starting = true;
        // A restart keeps the port, since open pools know only that one.
        void this.cluster.start(this.port ?? (await freePort()), this.parameters).then(() => {
          starting = false;
          failedStarts++;
        });
      }
      await sleep(50 + 25 * failedStarts);
    }
  }

  private async connect(port: number): Promise<boolean> {
    const client = new pg.Client({ connectionString: this.urlAt(port), connectionTimeoutMillis: 10_000 });
    client.on("error", () => {});
    let name: string;
    try {
      await client.connect();
      const held = "SELECT pg_advisory_lock_shared($1), current_setting('cluster_name') AS name";
      [{ name }] = (await client.query<{ name: string }>(held, [IN_USE_LOCK])).rows;
    } catch {
      await client.end();
      return false;
    }
    // A copy names the original's server and has its password, so it would silently change the original's data.
    if (name !== "" && name !== this.cluster.name()) {
      await client.end();
      throw new Error(
        `${this.cluster.folder} is a copy of a database that is running. Copy data with \`takt backup\` and \`takt restore\`.`,
      );
    }
    this.port = port;
    this.holder = client;
    client.once("end", () => void this.restart());
    return true;
  }

  private async restart(): Promise<void> {
    this.holder = undefined;
    while (!this.closed && !this.holder) {
      log().warn("The embedded database has stopped; starting it again");
      await this.hold().catch((err: unknown) => log().error({ err }, "The embedded database is down"));
    }
  }
}
