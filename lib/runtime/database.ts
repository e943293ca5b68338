import { PrismaPg } from "@prisma/adapter-pg";
import type { ClientConfig } from "pg";
import { PrismaClient, type Prisma } from "./generated/client.ts";
import { log } from "./log.ts";
import { settings } from "./settings.ts";
import { singleton } from "./singleton.ts";

export { Prisma } from "./generated/client.ts";

/** The client, or an open transaction of it. */
export type Database = Prisma.TransactionClient;

/** Read from the environment each time, because the embedded database sets it once it has started. */
function databaseUrl(): string {
  const url = process.env.DATABASE_URL;
  if (!url) throw new Error("No database is open. Start Takt with `takt serve`, or set DATABASE_URL.");
  return url;
}

/** Prisma's adapter reads and writes instants correctly only in UTC, and looks for its tables in `public`. */
const SESSION_OPTIONS = "-c timezone=UTC -c search_path=public";

export function connectionConfig(address: string = databaseUrl()): ClientConfig {
  const url = new URL(address);
  const { searchParams: query } = url;
  // In pg, the address's options would replace ours and the queue's. Placed first, they lose only where they clash.
  const options = [query.get("options") ?? process.env.PGOPTIONS, SESSION_OPTIONS].filter(Boolean).join(" ");
  query.delete("options");
  // pg takes these two for verify-full unless it is told to mean what PostgreSQL's own programs mean.
  if (["prefer", "require"].includes(query.get("sslmode") ?? "")) query.set("uselibpqcompat", "true");
  return { connectionString: url.href, options, connectionTimeoutMillis: 20_000, keepAlive: true };
}

export function db(): PrismaClient {
  return singleton("database", createClient, (client) => client.$disconnect());
}

function createClient(): PrismaClient {
  const adapter = new PrismaPg(
    { ...connectionConfig(), max: settings().TAKT_DATABASE_CONNECTIONS, idleTimeoutMillis: 60_000 },
    { onPoolError: (err) => log().debug({ err }, "An idle database connection was lost") },
  );
  return new PrismaClient({ adapter, transactionOptions: { maxWait: 20_000, timeout: 120_000 } });
}

/** Prisma reads each `include` by a query of its own, and without this a required row can be gone by then. */
export function atOneInstant<Result>(read: (database: Database) => Promise<Result>): Promise<Result> {
  return db().$transaction(read, { isolationLevel: "RepeatableRead" });
}

/** Makes other transactions that take the same lock wait until this one ends. */
export async function lockUntilCommit(transaction: Database, name: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

export function isUniqueViolation(error: unknown): boolean {
  return shows(error, /^P2002 /);
}

/** A row that was read a moment ago is gone (P2003, P2025), or PostgreSQL broke a deadlock by undoing this side. */
export function lostRace(error: unknown): boolean {
  return shows(error, /^(P2003|P2025|P2034|40P01) |deadlock detected/);
}

/** Prisma and pg each have several ways to say it, and pass on the operating system's too. */
export function isDatabaseDown(error: unknown): boolean {
  return shows(
    error,
    /\b(P1001|P1002|P1008|P1017|P2037|53300|57P0\d|ECONNREFUSED|ECONNRESET|EPIPE)\b|reach database|Connection terminated|terminating connection|closed the connection|is not queryable|when trying to connect|Unable to start a transaction|database system is|too many clients|not currently accepting connections/,
  );
}

/** Libraries such as better-auth wrap the database's error in one of their own. */
function shows(error: unknown, signs: RegExp): boolean {
  if (!(error instanceof Error)) return false;
  return (
    signs.test(`${"code" in error ? String(error.code) : ""} ${error.message}`) || shows(error.cause, signs)
  );
}

/** PostgreSQL's text holds neither NUL nor half of a surrogate pair. */
export function storableText(text: string): string {
  return text.replaceAll("\0", "").replace(/\p{Cs}/gu, "\uFFFD");
}
