import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { accessibilityFaults, noBrowser, visit, withBrowser } from "@/tests/support/browser.ts";
import { planner as actor } from "@/tests/support/database.ts";
import { withServer } from "@/tests/support/server.ts";

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

describe.skipIf(noBrowser)("importing in the browser", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("an ERP export is mapped, questioned, previewed, imported and exported again", async () => {
    const tables = { products: [{ code: "007" }], orders: [{ code: "1", product: "007", quantity: 10 }] };
    const { id: plantId } = await createPlant({ actor, name: 'Fábrica "Sul"', tables });
    const page = await browser.open(await server.user("planner"));
    await visit(page, `/plants/${plantId}/import?table=orders`);
    const text =
      "Carteira de pedidos\n\nDoc.;Produto;Qtd;Situação\n1;007;1.200;Aberto\n2;PÃO;5;Aberto\n3;007;muitos;Aberto\n";
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "erp.csv", mimeType: "text/csv", buffer: iconv.encode(text, "windows-1252") });

    await page.getByText("there is no Order column").waitFor();
    await page.getByLabel("Doc.", { exact: true }).selectOption("code");
    await button(page, /decimal comma/).click();
    await page.getByLabel("Also add 1 product (PÃO)").check();
    await page.getByText("2 added").waitFor();
    await page.getByText('C6: "muitos" is not a number').waitFor();
    await page.getByRole("tab", { name: "Changed" }).click();
    expect(await page.locator("del, ins").allInnerTexts()).toEqual(["10", "1,200"]);
    expect(await accessibilityFaults(page)).toEqual([]);

    await changeRows({
      actor,
      plantId,
      changes: [{ action: "put", table: "orders", values: { code: "1", quantity: 11 } }],
    });
    await button(page, "Import").click();
    await page.getByText("has changed since the preview").waitFor();
    await page.locator("del").getByText("11").waitFor();
    await button(page, "Import").click();
    await page.getByRole("link", { name: "See the data" }).click();
    expect((await loadPlantData({ actor, plantId })).tables.orders).toMatchObject([
      { quantity: 1200 },
      { product: "PÃO" },
    ]);

    await button(page, "Export").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "Excel workbook" }).click(),
    ]);
    expect(download.suggestedFilename()).toBe("Orders (Fábrica Sul).xlsx");
    const [{ rows }] = await readSheets(readFileSync(await download.path()));
    expect(rows[1].cells.slice(0, 3)).toEqual(["1", "007", 1200]);
  });

  test("an export that needs three answers needs none the week after", async () => {
    const tables = { products: [{ code: "Ladle" }, { code: "Whisk" }] };
    const { id: plantId } = await createPlant({ actor, name: "Kitchenware", tables });
    const page = await browser.open(await server.user("planner"));
    const drop = (name: string, rows: string) => {
      const buffer = Buffer.from(`Ticket,Article,Qty boxes,Due,Status\n${rows}`);
      return page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer });
    };
    await visit(page, `/plants/${plantId}/import`);
    await drop("open orders 2027-03-01.csv", "T-1,Ladle,5,2027-03-03,Open\nT-2,Whisk,2,2027-03-28,Z9");
    await button(page, "Ticket (T-1, T-2)").click();
    await page.getByLabel("Another number of units").fill("12");
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.keyboard.press("Enter");
    await page
      .getByRole("form", { name: 'What does "Z9" mean' })
      .getByRole("button", { name: "Open" })
      .click();
    await page.getByText("2 orders, 84 units, due 3 to 28 March 2027.").waitFor();
    await button(page, "Import").click();

    await button(page, "Import more").click();
    await drop("open orders 2027-03-08.csv", "T-2,Whisk,3,2027-03-28,Z9\nT-3,Ladle,1,2027-04-02,Z9");
    await button(page, "Take back: One “box” is 12").waitFor();
    await button(page, "Import").click();
    await page.getByRole("link", { name: "See the data" }).waitFor();
    const { orders } = (await loadPlantData({ actor, plantId })).tables;
    expect(orders.map(({ code, quantity }) => `${code}: ${quantity}`)).toEqual([
      "T-1: 60",
      "T-2: 36",
      "T-3: 12",
    ]);
  });
});
