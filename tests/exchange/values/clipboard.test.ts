import fc from "fast-check";
import { expect, it } from "vitest";
import { formatClipboard, parseClipboard } from "@/lib/exchange/values/clipboard.ts";

it("reads a range as Excel copies it", () => {
  expect(parseClipboard('A\t"two\nlines"\t\r\n"Big" pipe\t3"\t13,75\r\n')).toEqual([
    ["A", "two\nlines", ""],
    ['"Big" pipe', '3"', "13,75"],
  ]);
});

it("copies text that looks like a formula as text", () => {
  expect(formatClipboard([["=1+1", "plain"]])).toBe("'=1+1\tplain\n");
});

it("pastes whatever it copied", () => {
  const cell = fc.string({ unit: fc.constantFrom(..."a\"'=\t\n "), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1 }), (rows) => {
      expect(parseClipboard(formatClipboard(rows))).toEqual(rows);
    }),
    { seed: 6, numRuns: 500 },
  );
});
