import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, takt } from "../support/cli.ts";

function fileWith(text: string) {
  const file = join(scratchFolder(), "file.csv");
  writeFileSync(file, text);
  return file;
}

describe("takt read", () => {
  const AMBIGUOUS = "MATNR;Custo de estocagem;Estoque inicial;Cor\n007;1.234;5;azul\n";

  it("prints the rows as JSON, and what it left out on standard error", async () => {
    const { code, stdout, stderr } = await takt(
      "read",
      "products",
      fileWith(AMBIGUOUS),
      "--decimal",
      "comma",
      "--map",
      "MATNR=code",
    );
    expect({ code, stderr }).toEqual({ code: 0, stderr: 'Column "Cor" was left out.\n' });
    expect(JSON.parse(stdout)).toMatchObject([
      { code: "007", name: null, holdingCost: 1234, initialStock: 5 },
    ]);
  });

  it("names an ambiguity and the flags that settle it", async () => {
    const { code, stdout, stderr } = await takt(
      "read",
      "products",
      fileWith(AMBIGUOUS),
      "--map",
      "MATNR=code",
    );
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(/row 2, column B .*"1.234" is ambiguous[^]*--decimal point[^]*--decimal comma/);
  });

  it("offers a flag for each answer, and follows them", async () => {
    const file = fileWith("Item,Qty boxes,Status,Site\nA,5,Z9,North\nA,2,Z9,South");
    const asked = await takt("read", "orders", file);
    expect(asked.code).toBe(2);
    expect(asked.stderr).toMatch(/--codes rows[^]*Qty boxes|Qty boxes[^]*--codes rows[^]*--size box=VALUE/);
    const flags = "--codes rows --size box=12 --word status:Z9=done --skip Site=South --set customer=Elm";
    const { stdout } = await takt("read", "orders", file, ...flags.split(" "));
    expect(JSON.parse(stdout)).toMatchObject([{ code: "1", quantity: 60, status: "done", customer: "Elm" }]);
  });

  it("refuses a huge file, a missing file and an unknown table", async () => {
    const huge = fileWith("code\n");
    truncateSync(huge, 2 ** 33);
    const results = await Promise.all([
      takt("read", "products", huge),
      takt("read", "products", `${huge}x`),
      takt("read", "widgets", huge),
    ]);
    expect(results).toMatchObject(
      ["larger than 50 MB", "no such file", "the tables are"].map((cause) => ({
        code: 2,
        stderr: expect.stringContaining(cause),
      })),
    );
  });
});
