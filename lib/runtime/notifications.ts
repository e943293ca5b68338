// Tells every process that something has changed. A notice is only a hint to look: it may be lost, so listeners poll too.
import { EventEmitter } from "node:events";
import pg from "pg";
import { connectionConfig, db, type Database } from "./database.ts";
import { log } from "./log.ts";
import { singleton } from "./singleton.ts";

export type Topic = `run:${string}` | `stop:${string}` | "access";

const CHANNEL = "takt";
const RECONNECT_MS = 1000;

/** Inside a transaction, the notice goes out when that commits. */
export async function notify(topic: Topic, database: Database = db()): Promise<void> {
  await database.$executeRaw`SELECT pg_notify(${CHANNEL}, ${topic})`;
}

/** Returns the function that ends the subscription. All of a process's subscriptions share one connection. */
export function subscribe(topic: Topic, onNotice: () => void): () => void {
  const { topics } = singleton(
    "listener",
    () => new Listener(),
    (listener) => listener.close(),
  );
  topics.on(topic, onNotice);
  return () => topics.off(topic, onNotice);
}

class Listener {
  readonly topics = new EventEmitter().setMaxListeners(0);
  private readonly config = connectionConfig();
  private client: pg.Client | undefined;
  private retry: NodeJS.Timeout | undefined;
  private closed = false;

  constructor() {
    void this.connect();
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.retry);
    await this.client?.end();
  }

  private async connect(): Promise<void> {
    const client = (this.client = new pg.Client(this.config));
    client.on("error", (err) => log().debug({ err }, "The listening connection was lost"));
    client.on("notification", ({ payload = "" }) => this.topics.emit(payload));
    client.once("end", () => {
      if (!this.closed) this.retry = setTimeout(() => void this.connect(), RECONNECT_MS);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      // Anything may have happened while nobody listened.
      for (const topic of this.topics.eventNames()) this.topics.emit(topic);
    } catch {
      await client.end();
    }
  }
}
