import { accessSync, constants, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../engines/input-error.ts";
import { parseJsonBytes } from "../exchange/json.ts";

const MOST_BYTES = 256 * 2 ** 20;

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

export function fileFault(file: string, action: "read" | "write", error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return InputError.at("", `cannot ${action} ${file}: ${CAUSES[code] ?? message}`);
}

/** Reads a JSON document and validates it with `parse`. Errors name the file. */
export function readDocument<Document>(file: string, parse: (json: unknown) => Document): Document {
  let bytes: Buffer;
  try {
    if (statSync(file).size > MOST_BYTES) throw new Error(`it is larger than ${MOST_BYTES / 2 ** 20} MB`);
    bytes = readFileSync(file);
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

/** Lets a command fail before its work, not after it. */
export function requireWritable(file: string): void {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    if (found?.isDirectory()) throw new Error(CAUSES.EISDIR);
    accessSync(found ? file : dirname(resolve(file)), constants.W_OK);
  } catch (error) {
    throw fileFault(file, "write", error);
  }
}

/** Replaces a file whole or not at all. A device or a pipe is written to directly. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) return writeFileSync(file, content);
  const partial = `${file}.${process.pid}.partial`;
  writeFileSync(partial, content);
  renameSync(partial, file);
}
