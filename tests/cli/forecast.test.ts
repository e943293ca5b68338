import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder, takt } from "../support/cli.ts";

it("forecasts a file that needs the reader's flags, and names a bad flag", async () => {
  const file = join(scratchFolder(), "vendas.csv");
  writeFileSync(file, "Ref;Mês;Qtd\n007;2026-10-01;1.200\n007;2026-11-01;1.200\n007;2026-12-01;1.200\n");
  const flags = ["--decimal", "comma", "--map", "Ref=product"];
  const [good, bad] = await Promise.all(
    ["2", "0"].map((periods) => takt("forecast", file, "--periods", periods, ...flags)),
  );
  expect(JSON.parse(good.stdout)).toEqual(
    ["2027-01-01", "2027-02-01"].map((date) => ({
      product: "007",
      date,
      quantity: 1200,
      low: expect.any(Number),
      high: expect.any(Number),
      method: "Recent average",
    })),
  );
  expect(bad).toMatchObject({ code: 2, stderr: expect.stringContaining("--periods: must be at least 1") });
});
