import { expect, it } from "vitest";
import { parseJsonBytes } from "@/lib/exchange/json.ts";

const text = '{"name": "Fresadora nº 2"}';

it.each([
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16 with a byte-order mark", Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16 without one", Buffer.from(text, "utf16le").swap16()],
])("reads JSON saved as %s", (_, bytes) => {
  expect(parseJsonBytes(bytes)).toEqual({ name: "Fresadora nº 2" });
});

it.each([
  [Buffer.from(text, "latin1"), "save it as UTF-8"],
  [Buffer.from(" \n"), "it is empty"],
  [Buffer.from('{\n  "a": 1,\n}'), "line 3, column 1"],
])("names the cause when it cannot (%#)", (bytes, cause) => {
  expect(() => parseJsonBytes(bytes)).toThrow(cause);
});
