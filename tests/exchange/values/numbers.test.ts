import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { numberReadings, plainNumber } from "@/lib/exchange/values/numbers.ts";

describe("numberReadings", () => {
  it.each([
    ["1200", 1200, 1200],
    ["13.75", 13.75, null],
    ["13,75", null, 13.75],
    ["1.234", 1.234, 1234],
    ["1,234", 1234, 1.234],
    ["0.125", 0.125, null],
    ["1234,567", null, 1234.567],
    ["1,234.5", 1234.5, null],
    ["1.234.567", null, 1234567],
    ["1\u00a0234,5", null, 1234.5],
    ["1 234", 1234, 1234],
    ["1'234.50", 1234.5, null],
    ["12,34,567", 1234567, null],
    ["R$ 1.234,50", null, 1234.5],
    ["13,75 €", null, 13.75],
    ["-$5.10", -5.1, null],
    ["USD 7", 7, 7],
    ["(12.50)", -12.5, null],
    ["12,5-", null, -12.5],
    ["R$ -", 0, 0],
    ["1.375E+01", 13.75, null],
    [".5", 0.5, null],
    ["１２.５", 12.5, null],
  ])("reads %s as %s with a point and %s with a comma", (text, point, comma) => {
    expect(numberReadings(text)).toMatchObject({ point, comma, unit: "" });
  });

  it.each([
    "",
    "-",
    ".",
    "NaN",
    "Infinity",
    "1e999",
    "approx 12",
    "1,2,3",
    "12 34",
    "1.2.3",
    "0x10",
    "10-20",
    "#N/A",
  ])("finds no number in %j", (text) => expect(numberReadings(text)).toBeNull());

  it("reads any number as each country writes it", () => {
    const locales = {
      "en-US": "point",
      "en-IN": "point",
      "de-CH": "point",
      "pt-BR": "comma",
      "fr-FR": "comma",
    };
    fc.assert(
      fc.property(
        fc.integer({ min: -2e9, max: 2e9 }),
        fc.constantFrom(...Object.entries(locales)),
        fc.constantFrom("decimal", "currency"),
        (thousandths, [locale, mark], style) => {
          const value = thousandths / 1000;
          const text = value.toLocaleString(locale, { style, currency: "EUR", maximumFractionDigits: 3 });
          expect(numberReadings(text)?.[mark]).toBe(value);
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });

  it("writes every number so that it has one reading", () => {
    const numbers = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -1e6, max: 1e6 }).map((thousandths) => thousandths / 1000),
    );
    fc.assert(
      fc.property(numbers, fc.constantFrom("point", "comma"), (value, mark) => {
        const { point, comma } = numberReadings(plainNumber(value, mark))!;
        expect([point ?? comma, comma ?? point]).toEqual([value + 0, value + 0]);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });
});
