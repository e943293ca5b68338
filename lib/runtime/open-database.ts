import { accessSync, constants, existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../engines/input-error.ts";
import { isDatabaseDown } from "./database.ts";
import { log } from "./log.ts";
import { migrate } from "./migrate.ts";
import { EmbeddedDatabase } from "./postgres/embedded-database.ts";
import { settings } from "./settings.ts";
import { closeConnections } from "./singleton.ts";

export interface OpenDatabaseOptions {
  /** The folder of the embedded database; unused when DATABASE_URL is set. */
  data?: string;
  /** Refuses a folder with no database in it, instead of making one. */
  mustExist?: boolean;
}

/** A database that is started together with Takt may need a moment. */
const PATIENCE_MS = 15_000;

const FOLDER_FAULTS: Record<string, string> = {
  EEXIST: "it is a file",
  ENOTDIR: "a file is in its path",
  EACCES: "this user may not write there",
  EROFS: "the disk is read-only",
};

/** Makes `db()` work in this process and its children, on a migrated database. Returns the function that closes it. */
export async function openDatabase({ data, mustExist }: OpenDatabaseOptions): Promise<() => Promise<void>> {
  const { DATABASE_URL, TAKT_DATA } = settings();
  const folder = resolve(data ?? TAKT_DATA);
  if (!DATABASE_URL) prepareFolder(folder, mustExist);
  else if (data !== undefined) log().warn("--data is not used, because DATABASE_URL is set");
  const embedded = DATABASE_URL ? undefined : await EmbeddedDatabase.open(folder);
  const close = async (): Promise<void> => {
    await closeConnections();
    await embedded?.close();
  };
  const url = (process.env.DATABASE_URL = embedded?.url ?? DATABASE_URL ?? "");
  try {
    await migrateWhenUp(url);
  } catch (error) {
    await close();
    throw error;
  }
  return close;
}

function prepareFolder(folder: string, mustExist: boolean = false): void {
  const cluster = join(folder, "postgres");
  const isNew = !existsSync(cluster);
  if (isNew && mustExist) throw InputError.at("--data", `${folder} holds no Takt data`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o711 });
    accessSync(isNew ? folder : cluster, constants.W_OK);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw InputError.at("--data", `cannot keep data in ${folder}: ${FOLDER_FAULTS[code] ?? code}`);
  }
  if (isNew) log().info({ folder }, "Making a new database");
}

function explainCertificate(cause: unknown): unknown {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  if (!/CERT|UNABLE_TO_VERIFY/.test(code)) return cause;
  return InputError.at(
    "DATABASE_URL",
    `PostgreSQL's certificate is not trusted (${message}). Add sslrootcert=FILE with the certificate of its authority, or use sslmode=require to encrypt without checking it`,
  );
}

async function migrateWhenUp(url: string): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      for (const migration of await migrate(url)) log().debug({ migration }, "Migration applied");
      return;
    } catch (cause) {
      if (!isDatabaseDown(cause)) throw explainCertificate(cause);
      if (Date.now() > deadline)
        throw new Error(`PostgreSQL does not answer at ${new URL(url).host}.`, { cause });
      await sleep(500);
    }
  }
}
