import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dateReadings, readPeriod, readSerial, readTime, serialOf } from "@/lib/exchange/values/dates.ts";

describe("dates", () => {
  it.each([
    "2027-03-04",
    "2027/3/4",
    "20270304",
    "4 Mar 2027",
    "04-mar-27",
    "04/MAR/2027",
    "March 4, 2027",
    "Thu, 4th March 2027",
    "4 de março de 2027",
    "quinta-feira, 4 de março de 2027",
  ])("reads %s in one way only", (text) => {
    expect(dateReadings(text)).toMatchObject({ "day-first": "2027-03-04", "month-first": "2027-03-04" });
  });

  it.each([
    ["03/04/2027", "2027-04-03", "2027-03-04"],
    ["25/03/27", "2027-03-25", null],
    ["3-25-2027", null, "2027-03-25"],
  ])("reads %s under each order", (text, dayFirst, monthFirst) => {
    expect(dateReadings(text)).toMatchObject({ "day-first": dayFirst, "month-first": monthFirst });
  });

  it.each(["2027-02-29", "31/04/2027", "13/13/2027", "2027-03-04 25:00", "0000-00-00", "soon", "4 Mar"])(
    "finds no date in %s",
    (text) => expect(dateReadings(text)).toBeNull(),
  );

  it.each([
    ["2027-03-04T14:30:00.000Z", 52_200, "Z"],
    ["2027-03-04T14:30-03:00", 52_200, "-03:00"],
    ["3/25/2027 2:30 PM", 52_200, ""],
    ["25/03/2027 às 14h30", 52_200, ""],
  ])("reads the time of %s", (text, seconds, offset) => {
    expect(dateReadings(text)).toMatchObject({ seconds, offset });
  });

  it.each([
    ["Mar 2027", "2027-03-01"],
    ["fev/27", "2027-02-01"],
    ["2027-03", "2027-03-01"],
    ["03/2027", "2027-03-01"],
    ["2027-W01", "2027-01-04"],
    ["Semana 53 2026", "2026-12-28"],
    ["2027-W53", null],
    ["03/27", null],
    ["Total 2027", null],
  ])("starts the period %s on %s", (text, day) => expect(readPeriod(text)?.start ?? null).toBe(day));

  it.each([
    ["6:00", 21_600],
    ["6h", 21_600],
    ["12:15 am", 900],
    ["24:00", 86_400],
    ["24:01", null],
    ["6", null],
  ])("reads the time %s", (text, seconds) => expect(readTime(text)).toBe(seconds));

  it("counts days as Excel does", () => {
    expect(readSerial(46_450.5)).toEqual({ day: "2027-03-04", seconds: 43_200 });
    expect(readSerial(2027)).toBeNull();
  });

  it("reads any day as each country writes it, and as a serial number", () => {
    const days = fc.date({ min: new Date("1990-01-01"), max: new Date("2060-01-01"), noInvalidDate: true });
    const locales = fc.constantFrom("en-US", "en-GB", "pt-BR", "pt-PT", "es-ES");
    fc.assert(
      fc.property(days, locales, fc.constantFrom("short", "medium", "long"), (date, locale, dateStyle) => {
        const day = date.toISOString().slice(0, 10);
        const text = date.toLocaleDateString(locale, { dateStyle, timeZone: "UTC" });
        expect(dateReadings(text)?.[locale === "en-US" ? "month-first" : "day-first"]).toBe(day);
        expect(readSerial(serialOf(day))?.day).toBe(day);
      }),
      { seed: 3, numRuns: 1000 },
    );
  });
});
