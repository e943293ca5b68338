import fc from "fast-check";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { writeCsv } from "@/lib/exchange/files/write-csv.ts";
import { writeXlsx } from "@/lib/exchange/files/write-xlsx.ts";

const SHEET = {
  name: "R&D",
  columns: [
    { heading: "Code", kind: "text", hint: 'Unique, as in "A<1"', choices: ["=1+1", "007"] },
    { heading: "Cost", kind: "number" },
    { heading: "Due", kind: "datetime" },
  ],
  rows: [
    ["=1+1", -1.234, "2027-03-04T14:30"],
    ["007", null, "2027-03-05"],
  ],
};

describe("writing files", () => {
  it("writes a workbook that another reader opens, with real dates and no formula", async () => {
    expect(await readXlsxFile(await writeXlsx([SHEET]))).toEqual([
      {
        sheet: "R&D",
        data: [
          ["Code", "Cost", "Due"],
          ["=1+1", -1.234, expect.any(Date)],
          ["007", null, new Date("2027-03-05")],
        ],
      },
    ]);
  });

  it("keeps a spreadsheet from running text in a CSV file, and leaves negative numbers alone", async () => {
    expect(String(await writeCsv(SHEET))).toBe(
      "\ufeffCode,Cost,Due\r\n'=1+1,-1.2340,2027-03-04 14:30\r\n007,,2027-03-05\r\n",
    );
  });

  it("reads back any text that it wrote", async () => {
    const pieces = fc.constantFrom(..."=+-@'\",;\t\n<&| aé0😀", "_x0041_", "007", '="1"');
    const text = fc
      .array(pieces, { minLength: 1, maxLength: 6 })
      .map((parts) => parts.join("").trim())
      .filter(Boolean);
    const columns = ["code", "name"].map((heading) => ({ heading, kind: "text" }));
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 1 }), async (rows) => {
        const sheet = { name: "Data", columns, rows };
        for (const bytes of [
          await writeCsv(sheet),
          await writeCsv(sheet, "comma"),
          await writeXlsx([sheet]),
        ]) {
          const [read] = await readSheets(bytes, { isHeading: (heading) => heading === "code" });
          expect(read.rows.slice(1).map(({ cells }) => cells)).toEqual(rows);
        }
      }),
      { seed: 4, numRuns: 150 },
    );
  });
});
