// A backup is gzipped JSON, one value a line: a header, then each table's heading followed by its rows, then an end.
// A row is a list of PostgreSQL's own text forms, so that every value returns exactly as it was.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { z } from "zod";
import { InputError } from "../../engines/input-error.ts";

const headerSchema = z.object({
  taktBackup: z.literal(1),
  createdAt: z.iso.datetime(),
  /** The rows have the shape that these migrations give. */
  migrations: z.array(z.string()).min(1),
});

const entrySchema = z.union([
  z.array(z.string().nullable()),
  z.object({ table: z.string(), columns: z.array(z.string()).min(1) }),
  z.object({ rows: z.int() }),
]);

export type BackupHeader = z.output<typeof headerSchema>;
export type BackupEntry = z.output<typeof entrySchema>;
export type BackupRow = Extract<BackupEntry, unknown[]>;

export interface BackupSummary {
  createdAt: string;
  rows: number;
}

export interface OpenBackup {
  header: BackupHeader;
  entries: AsyncIterable<BackupEntry>;
}

export async function openBackup(file: string): Promise<OpenBackup> {
  const lines = readLines(file);
  const first = await lines.next().catch(() => undefined);
  const header = headerSchema.safeParse(first?.value);
  if (!header.success) {
    await lines.return();
    throw InputError.at("", `${file} is not a backup that this version of Takt can read`);
  }
  return { header: header.data, entries: readEntries(file, lines) };
}

export function damaged(file: string, cause: string): InputError {
  return InputError.at("", `${file} is damaged (${cause}); nothing was restored`);
}

async function* readLines(file: string): AsyncGenerator<unknown, void> {
  // A fault in either stream reaches the reader through the last one.
  const input = pipeline(createReadStream(file), createGunzip(), () => {});
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) yield JSON.parse(line);
  } finally {
    input.destroy();
  }
}

async function* readEntries(file: string, lines: AsyncIterable<unknown>): AsyncGenerator<BackupEntry> {
  let number = 2;
  try {
    for await (const line of lines) {
      yield entrySchema.parse(line);
      number++;
    }
  } catch {
    throw damaged(file, `it cannot be read from line ${number}`);
  }
}
