import { accessSync, constants, createWriteStream, existsSync, renameSync, rmSync } from "node:fs";
import { counted } from "../../engines/figures.ts";
import { InputError } from "../../engines/input-error.ts";
import { restoreBackup } from "../../runtime/backup/restore-backup.ts";
import { writeBackup } from "../../runtime/backup/write-backup.ts";
import { fileFault, partialOf, requireWritable } from "../document-files.ts";
import { withData, type DataFlags } from "../with-data.ts";

export async function backUp(file: string, { data }: DataFlags): Promise<void> {
  if (existsSync(file)) throw InputError.at("", `${file} exists already; a backup never replaces a file`);
  requireWritable(file);
  const partial = partialOf(file);
  process.once("exit", () => rmSync(partial, { force: true }));
  // It holds password hashes and sessions, so only its owner may read it.
  const { rows } = await withData({ data, mustExist: true }, () =>
    writeBackup(createWriteStream(partial, { mode: 0o600, flush: true })),
  );
  renameSync(partial, file);
  console.log(`Saved ${counted(rows, "row")} to ${file}.`);
}

export async function restore(file: string, { data }: DataFlags): Promise<void> {
  try {
    accessSync(file, constants.R_OK);
  } catch (error) {
    throw fileFault(file, "read", error);
  }
  const { rows, createdAt } = await withData({ data }, () => restoreBackup(file));
  console.log(
    `Restored ${counted(rows, "row")} as of ${createdAt}. Start Takt, or restart it if it is running.`,
  );
}
