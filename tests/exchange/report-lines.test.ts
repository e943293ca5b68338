// Real rows that look like a report's totals and footers.
import { expect, it } from "vitest";
import { readRows } from "@/lib/exchange/read-rows.ts";

const read = (table, text: string, answers = {}) => readRows({ table, content: Buffer.from(text), answers });
const codes = async (text: string, answers = {}) =>
  (await read("products", text, answers)).rows.map(({ code }) => code);

it.each(["TOTAL", "Total 5W-30", "Page 1", "SUM-1", "Subtotal"])(
  "keeps %s wherever it stands",
  async (word) => {
    const files = [
      ["products", "code", ["A", "B"], word],
      ["products", "code,stock", ["A,2", "B,3"], `${word},7`],
      ["products", "code,name,stock", ["A,a,2", "B,b,3"], `${word},Oil,5`],
      ["products", "code,name,stock", ["1,a,2", "2,b,3"], `3,${word},5`],
      ["products", "name,code,stock", ["a,1,2", "b,2,3"], `${word},3,5`],
      ["orders", "order,product,qty", ["1,A,2", "2,B,3"], `3,${word},5`],
      ["routings", "product,machine,minutes", ["1,M,2", "2,N,3"], `3,${word},5`],
    ] as const;
    for (const [table, header, others, row] of files) {
      for (const lines of [[row], ...[0, 1, 2].map((at) => others.toSpliced(at, 0, row))]) {
        const text = [header, ...lines].join("\n");
        expect([text, (await read(table, text)).rows.length]).toEqual([text, lines.length]);
      }
    }
  },
);

it("keeps codes that look like other things, and line breaks in quotes", async () => {
  const odd = ["2027-03-01", "1/2", "MAR-01", "1e5", "1.50", "TRUE", "NA", "null", "0", "Printed box"];
  expect(await codes(["code", ...odd].join("\n"))).toEqual(odd);
  expect((await read("products", 'code,name\nA,"x\r\nTotal\r\nPage 1"')).rows).toMatchObject([
    { name: "x\nTotal\nPage 1" },
  ]);
});

it("takes no row of data for the header", async () => {
  expect(await codes("code,name,Colour\nA,a,red\nItem,Stock,Price")).toEqual(["A", "Item"]);
});

it.each([
  ["code,stock\nA,2\nB,3\nTotal 5W-30,5", "Total 5W-30"],
  ["code,name\nA,a\nB,b\nPage 1,", "Page 1"],
  ["code,name,stock\nA,a,2\nB,b,3\nTOTAL,,9", "TOTAL"],
])("asks about %j", async (text, code) => {
  await expect(codes(text)).rejects.toMatchObject({ questions: [{ topic: "totals", place: "row 4" }] });
  expect(await codes(text, { totals: "keep" })).toEqual(["A", "B", code]);
  expect(await codes(text, { totals: "omit" })).toEqual(["A", "B"]);
});

it("asks about a grand total above its rows", async () => {
  const text = "code,stock\nGrand Total,5\nA,2\nB,3";
  await expect(codes(text)).rejects.toMatchObject({ questions: [{ topic: "totals", place: "row 2" }] });
  expect(await codes(text, { totals: "omit" })).toEqual(["A", "B"]);
});

it("leaves out a plain total that adds up, unless told to keep it", async () => {
  const text = "code,stock\nA,2\nB,3\nTOTAL,5";
  expect(await read("products", text)).toMatchObject({
    rows: [{}, {}],
    notes: ["Row 4 was left out as a total."],
  });
  expect(await codes(text, { totals: "keep" })).toEqual(["A", "B", "TOTAL"]);
});

it("names every row that it leaves out", async () => {
  const pages = Array.from({ length: 12 }, (_, page) => `P${page},1\nPage ${page + 1} of 12`);
  expect((await read("products", ["Acme Ltd", "code,stock", ...pages].join("\n"))).notes).toEqual([
    "Row 1 was left out, above the header.",
    "Rows 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24 and 26 were left out as a footer.",
  ]);
});
