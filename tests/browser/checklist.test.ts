import { describe, expect, test } from "vitest";
import { accessibilityFaults, noBrowser, planAndWait, visit, withBrowser } from "@/tests/support/browser.ts";
import { withServer } from "@/tests/support/server.ts";

const PASTED = {
  products: "Code\tName\tHolding cost\nHINGE\tBrass hinge\t0.1\nLATCH\tGate latch\t0.2",
  machines: "Code\tName\nSAW\tBand saw",
  routings: "Product\tMachine\tMinutes per unit\nHINGE\tSAW\t6\nLATCH\tSAW\t3",
  orders: "Code\tProduct\tQuantity\nSO1\tHINGE\t40\nSO2\tLATCH\t25",
};

describe.skipIf(noBrowser)("a new plant", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("goes by its checklist from empty to a first plan, and can then be searched", async () => {
    const page = await browser.open(await server.user("planner"));
    await visit(page, "/");
    await page.getByRole("button", { name: "New plant" }).click();
    await page.getByLabel("Name").fill("Hinge works");
    await page.getByRole("button", { name: "Create plant" }).click();
    await page.getByRole("radio", { name: /Master schedule/ }).check();
    await page.getByRole("link", { name: "Enter demand" }).waitFor();
    await page.getByRole("radio", { name: /Shop schedule/ }).check();
    await page.getByRole("heading", { name: "Your first shop schedule" }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    for (const [table, text] of Object.entries(PASTED)) {
      await page.getByRole("link", { name: `Enter ${table}` }).click();
      await page.locator('[data-row="0"][data-column="0"]').click();
      expect(await page.getByRole("columnheader", { name: "Holding cost" }).count()).toBe(0);
      await page.evaluate((content) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", content);
        document.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
      }, text);
      await page.getByText(/^[12] rows?, all saved$/).waitFor();
      // A rarely used column comes into sight once it is used.
      if (table === "products") await page.getByRole("columnheader", { name: "Holding cost" }).waitFor();
      await page.getByRole("link", { name: "Back to the checklist" }).click();
    }
    await page.getByRole("link", { name: "Make the shop schedule" }).click();
    await planAndWait(page, 2);
    await page.getByText("Proven to be the best possible").waitFor();
    expect(await page.getByText("Proven bound").count()).toBe(0);

    await page.keyboard.press("Control+k");
    await page.getByRole("combobox").fill("band");
    await page.getByRole("option", { name: /SAW Band saw/ }).waitFor();
    await page.getByRole("combobox").fill("orders");
    await page.getByRole("option", { name: "Orders Table", exact: true }).click();
    await page.locator('[data-row="0"][data-column="2"]').click();
    await page.keyboard.press("Shift+ArrowDown");
    await page.getByText("Sum 65 · Average 32.5 · Count 2").waitFor();
  });
});
