import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { FILE_LIMITS } from "@/lib/exchange/limits.ts";
import { declaringSheetSize, rawWorkbook } from "./workbooks.ts";

async function cellsOf(content: string | Buffer, options = {}) {
  const [sheet] = await readSheets(Buffer.from(content), options);
  return sheet.rows.map(({ cells }) => cells);
}

describe("text files", () => {
  it("keeps separators, quotes and line breaks inside quoted fields, and inch marks outside", async () => {
    expect(await cellsOf('a,b\n"x, ""y""\nz",3" pipe\n')).toEqual([
      ["a", "b"],
      ['x, "y"\nz', '3" pipe'],
    ]);
  });

  it("keeps empty fields between tabs", async () => {
    expect(await cellsOf('a\tb\tc\n\t"x"\t\n1\t\t3')).toEqual([
      ["a", "b", "c"],
      ["", "x", ""],
      ["1", "", "3"],
    ]);
  });

  it.each(['a,b\n1,2\n3,"open\n4,5\n', 'a,b\n1,2\n3,"open\n4,"next" row\n'])(
    "names the row of a quotation mark that would swallow other rows",
    async (text) => {
      await expect(cellsOf(text)).rejects.toThrow("row 3: a field opens with a quotation mark");
    },
  );

  it.each([
    ["cp850", "Pão de açúcar"],
    ["macintosh", "Pão de açúcar"],
    ["windows-1251", "Редуктор"],
    ["gb18030", "齿轮箱体"],
    ["shift_jis", "ねじ部品"],
    ["big5", "螺絲"],
    ["euc-kr", "나사"],
  ])("asks about %s and then reads it", async (encoding, name) => {
    const bytes = iconv.encode(`code,name\nA,${name}\n`, encoding);
    await expect(cellsOf(bytes)).rejects.toMatchObject({
      questions: [
        {
          topic: "encoding",
          place: "row 2",
          choices: expect.arrayContaining([{ answer: encoding, label: `A,${name}` }]),
        },
      ],
    });
    expect((await cellsOf(bytes, { encoding }))[1][1]).toBe(name);
  });
});

it("takes a run of Portuguese accents for windows-1252", async () => {
  expect(await cellsOf(iconv.encode("name\náéíóúãõç – 5 m³", "windows-1252"))).toEqual([
    ["name"],
    ["áéíóúãõç – 5 m³"],
  ]);
});

describe("workbooks", () => {
  it.each([
    ["000", "7", { format: "padded", value: 7, digits: 3 }],
    ["0.0%", "0.85", { format: "percent", value: 0.85 }],
    ["dd/mm/yyyy", "46450", { format: "date", value: 46_450 }],
    ["[h]:mm", "0.25", { format: "time", value: 0.25 }],
    ["0.00 &quot;days&quot;;[Red]0", "3", 3],
    ["[$R$-416]\\ #,##0.00", "3", 3],
  ])("keeps what the format %s says", async (format, value, cell) => {
    expect(await cellsOf(rawWorkbook(`<row><c s="1"><v>${value}</v></c></row>`, { format }))).toEqual([
      [cell],
    ]);
  });

  it("moves dates counted from 1904", async () => {
    const options = { format: "d-mmm-yy", properties: 'date1904="1"' };
    const workbook = rawWorkbook('<row><c s="1"><v>44988</v></c></row>', options);
    expect(await cellsOf(workbook)).toEqual([[{ format: "date", value: 46_450 }]]);
  });

  it("takes a formula's result, and tells errors and missing results from empty cells", async () => {
    const row = `<c><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v></v></c><c t="e"><v>#N/A</v></c><c><f>1+1</f><v/></c>`;
    expect(await cellsOf(rawWorkbook(`<row>${row}</row>`))).toEqual([
      [
        2,
        null,
        { format: "error", cause: expect.stringContaining("#N/A") },
        { format: "error", cause: expect.stringContaining("no saved result") },
      ],
    ]);
  });

  it("joins the runs of formatted text", async () => {
    const strings = "<si><r><t>A&amp;</t></r><r><t>B&#128512;</t></r><rPh><t>guide</t></rPh></si>";
    expect(await cellsOf(rawWorkbook('<row><c t="s"><v>0</v></c></row>', { strings }))).toEqual([["A&B😀"]]);
  });
});

describe("refusals", () => {
  const small = rawWorkbook("<row><c><v>1</v></c></row>".repeat(1000));

  it.each([
    ["an empty file", Buffer.from(" \n"), "the file is empty"],
    ["an oversized file", Buffer.alloc(FILE_LIMITS.bytes + 1), "larger than 50 MB"],
    ["too many lines", Buffer.from("\n".repeat(FILE_LIMITS.lines + 1)), "more than 1,048,576 lines"],
    ["too many cells", Buffer.from(`a,b\n${",".repeat(FILE_LIMITS.cells)}`), "more than 8,000,000 cells"],
    [
      "a workbook that unpacks past the limit",
      declaringSheetSize(small, 2 ** 31),
      "past the limit of 200 MB",
    ],
    ["a workbook that understates its size", declaringSheetSize(small, 100), "damaged (too many bytes"],
    ["a cell in a far column", rawWorkbook('<row><c r="XFD1"><v>1</v></c></row>'), "more than 2,000 columns"],
    ["a workbook cut short", small.subarray(0, 300), "the workbook is damaged"],
    ["an .xls file", Buffer.from("d0cf11e0a1b11ae1", "hex"), "save it as .xlsx"],
    ["a web page named .xls", Buffer.from("<html><table>"), "web page"],
  ])("refuses %s", async (_, bytes, cause) => {
    await expect(readSheets(bytes)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(cause),
    });
  });
});
