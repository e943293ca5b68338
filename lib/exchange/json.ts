import { InputError } from "../engines/input-error.ts";

/** Parses JSON as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function parseJsonBytes(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  if (text.trim() === "") throw InputError.at("", "it is empty");
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/at position (\d+).*/, (_, offset: string) => {
      const lines = text.slice(0, Number(offset)).split("\n");
      return `at line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    });
    throw InputError.at("", `it is not JSON: ${cause}`);
  }
}

/** JSON begins with an ASCII character, so a zero in the first two bytes also marks UTF-16. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  try {
    return new TextDecoder(little ? "utf-16le" : big ? "utf-16be" : "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw InputError.at("", "its text is neither UTF-8 nor UTF-16; save it as UTF-8");
  }
}
