import {
  accessSync,
  closeSync,
  constants,
  lstatSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { parsePlan, type Plan, type Problem } from "../engines/documents.ts";
import { InputError } from "../engines/input-error.ts";
import { parseJsonBytes } from "../exchange/json.ts";

const MOST_BYTES = 256 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

export function fileFault(file: string, action: "read" | "write", error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return InputError.at("", `cannot ${action} ${file}: ${CAUSES[code] ?? message}`);
}

/** Reads a JSON document and validates it with `parse`. Errors name the file. */
export function readDocument<Document>(file: string, parse: (json: unknown) => Document): Document {
  let bytes: Buffer;
  try {
    bytes = readLimited(file);
  } catch (error) {
    throw fileFault(file, "read", error);
  }
  try {
    return parse(parseJsonBytes(bytes));
  } catch (error) {
    if (error instanceof InputError)
      error.message = `${file} is not valid:\n${error.message.replace(/^/gm, "  ")}`;
    throw error;
  }
}

export function readPlan(file: string, { kind }: Problem): Plan {
  return readDocument(file, (json) => {
    const plan = parsePlan(json);
    if (plan.kind !== kind) throw InputError.at("kind", `must be "${kind}", as the problem is`);
    return plan;
  });
}

/** A pipe has no size to ask for, so the limit holds while reading too. */
function readLimited(file: string): Buffer {
  const tooLarge = new Error(`it is larger than ${MOST_BYTES / 2 ** 20} MB`);
  if (statSync(file).size > MOST_BYTES) throw tooLarge;
  const descriptor = openSync(file, "r");
  try {
    const chunk = Buffer.alloc(2 ** 20);
    const parts: Buffer[] = [];
    for (let total = 0; total <= MOST_BYTES;) {
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(parts);
      parts.push(Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    throw tooLarge;
  } finally {
    closeSync(descriptor);
  }
}

/** Where a file is written before it takes its name. */
export function partialOf(file: string): string {
  return `${file}.${process.pid}.partial`;
}

/** Lets a command fail before its work, not after it. */
export function requireWritable(file: string): void {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error(CAUSES.EISDIR);
    if (found) return accessSync(file, constants.W_OK);
    writeFileSync(partialOf(file), "");
    rmSync(partialOf(file));
  } catch (error) {
    throw fileFault(file, "write", error);
  }
}

/** Replaces a file whole or not at all, where it can be replaced. */
export function writeWhole(file: string, content: string): void {
  try {
    const found = lstatSync(file, { throwIfNoEntry: false });
    // Renaming would put a plain file in place of a link, a device or a pipe.
    if (found && !(found.isFile() && isWritable(dirname(file)))) return writeFileSync(file, content);
    try {
      writeFileSync(partialOf(file), content, { mode: found?.mode });
      renameSync(partialOf(file), file);
    } finally {
      rmSync(partialOf(file), { force: true });
    }
  } catch (error) {
    throw fileFault(file, "write", error);
  }
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
