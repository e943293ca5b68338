import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import { accessibilityFaults, noBrowser, visit, withBrowser } from "@/tests/support/browser.ts";
import { planner as actor } from "@/tests/support/database.ts";
import { withServer } from "@/tests/support/server.ts";

const TABLES = {
  products: [{ code: "AXLE", name: "Rear axle" }, { code: "BOLT" }, { code: "CAM" }],
  machines: [{ code: "SAW" }],
  routings: [{ product: "AXLE", machine: "SAW", minutesPerUnit: 2 }],
  orders: [
    { code: "1", product: "AXLE", quantity: 10 },
    { code: "2", product: "BOLT", quantity: 20 },
  ],
};

const PATIENTLY = { timeout: 60_000 };

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const cell = (page: Page, row: number, column: number) =>
  page.locator(`[data-row="${row}"][data-column="${column}"]`);

/** Types the texts and presses the keys in <brackets>. */
async function keys(page: Page, script: string) {
  for (const [, key, text] of script.matchAll(/<(.+?)>|([^<]+)/g)) {
    await (key ? page.keyboard.press(key) : page.keyboard.type(text));
  }
}

/** Raises the event that Ctrl-V or Ctrl-C would, and gives what the clipboard then holds. */
function clipboard(page: Page, type: "paste" | "copy", text = "") {
  return page.evaluate(
    ([name, content]) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", content);
      document.dispatchEvent(new ClipboardEvent(name, { clipboardData }));
      return clipboardData.getData("text/plain");
    },
    [type, text],
  );
}

describe.skipIf(noBrowser)("the data tables", () => {
  const server = withServer();
  const browser = withBrowser(server);

  async function newPlant(tables = TABLES) {
    const { id: plantId } = await createPlant({ actor, name: "Table test", tables });
    return {
      plantId,
      data: () => loadPlantData({ actor, plantId }),
      async open(path: string, role = "planner") {
        const page = await browser.open(await server.user(role));
        await visit(page, `/plants/${plantId}/data/${path}`);
        return page;
      },
    };
  }

  test("are edited from the keyboard, with pick lists, undo, and no loss of what is refused", async () => {
    const plant = await newPlant();
    const page = await plant.open("orders");
    await cell(page, 0, 2).click();
    await keys(page, "13,75<Enter>many<Enter>");
    await page.getByText('"many" is not a number').waitFor();
    await keys(page, "<ArrowUp>25");
    await button(page, "Add row").click();
    await keys(page, "007<Tab>rear");
    await page.getByRole("option", { name: "AXLE", selected: true }).waitFor();
    await keys(page, "<Tab>5<Tab>25/03/2027<Enter>");
    const orders = [
      { quantity: 13.75 },
      { quantity: 25 },
      { code: "007", product: "AXLE", quantity: 5, due: "2027-03-25" },
    ];
    await expect.poll(plant.data, PATIENTLY).toMatchObject({ tables: { orders } });

    await cell(page, 0, 2).click();
    await keys(page, "<Shift+ArrowDown><Control+d>");
    await expect
      .poll(plant.data, PATIENTLY)
      .toMatchObject({ tables: { orders: orders.with(1, { quantity: 13.75 }) } });
    await keys(page, "<Control+z>");
    await expect.poll(plant.data, PATIENTLY).toMatchObject({ tables: { orders } });
    await button(page, "Filter").click();
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test("take a paste from Excel, asking what is ambiguous and offering what is missing", async () => {
    const plant = await newPlant();
    const page = await plant.open("orders");
    await cell(page, 0, 0).click();
    await clipboard(
      page,
      "paste",
      "Qtd\tPedido\tProduto\tEntrega\r\n1.200\t3\tCAM\t03/04/2027\r\n2,5\t=4\tNUT\t\r\n",
    );
    await button(page, "3 April 2027 (day first)").click();
    await page.getByText('there is no product "NUT"').waitFor();
    await button(page, "Add the missing codes").click();
    const orders = [
      {},
      {},
      { code: "3", quantity: 1200, due: "2027-04-03" },
      { code: "=4", product: "NUT", quantity: 2.5 },
    ];
    await expect.poll(plant.data, PATIENTLY).toMatchObject({ tables: { orders } });

    await cell(page, 2, 0).click();
    await cell(page, 3, 2).click({ modifiers: ["Shift"] });
    expect(await clipboard(page, "copy")).toBe("3\tCAM\t1200\n'=4\tNUT\t2.5\n");
  });

  test("show two people's edits of one row as a conflict", async () => {
    const plant = await newPlant();
    const [first, second] = await Promise.all([plant.open("orders"), plant.open("orders")]);
    await cell(second, 0, 2).click();
    await keys(second, "12");
    await cell(first, 0, 2).click();
    await keys(first, "11<Tab><Tab><Tab>North<Enter>");
    await expect
      .poll(plant.data, PATIENTLY)
      .toMatchObject({ tables: { orders: [{ quantity: 11, customer: "North" }, {}] } });

    await keys(second, "<Enter>");
    await second.getByText("Quantity: now 11, yours 12").waitFor();
    await expect.poll(plant.data, PATIENTLY).toMatchObject({ tables: { orders: [{ quantity: 11 }, {}] } });
    await button(second, "Save mine").click();
    await expect
      .poll(plant.data, PATIENTLY)
      .toMatchObject({ tables: { orders: [{ quantity: 12, customer: "North" }, {}] } });
  });

  test("say what uses a row that cannot be deleted, and link to it", async () => {
    const plant = await newPlant();
    const page = await plant.open("products");
    await cell(page, 1, 0).click();
    await cell(page, 2, 0).click({ modifiers: ["Shift"] });
    await button(page, "Delete 2 rows").click();
    await page.getByRole("dialog").getByRole("button", { name: "Delete 2 rows" }).click();
    await page.getByText('Cannot delete product "BOLT": it is used by 1 row of Orders').waitFor();
    await page.getByRole("link", { name: "See them in Orders" }).click();
    await page.getByText("1 matching row").waitFor();
    await cell(page, 0, 0).click();
    await keys(page, "<Control+a><Delete>");
    await button(page, "Delete 1 row").click();
    await expect
      .poll(plant.data, PATIENTLY)
      .toMatchObject({ tables: { orders: [{ code: "1" }], products: [{}, {}, {}] } });
  });

  test("open a long table at a linked row, and sort and filter it, for a viewer who can change nothing", async () => {
    const orders = Array.from({ length: 1500 }, (_, at) => ({
      code: `O${at}`,
      product: "CAM",
      quantity: at + 1,
    }));
    const plant = await newPlant({ ...TABLES, orders });
    const { rows } = await listRows({
      actor,
      plantId: plant.plantId,
      table: "orders",
      offset: 1234,
      limit: 1,
    });
    const page = await plant.open(`orders?row=${rows[0].id}&column=quantity`, "viewer");
    const active = page.getByRole("gridcell", { selected: true });
    await expect
      .poll(() => active.evaluate((found) => found.getBoundingClientRect().top), PATIENTLY)
      .toBeLessThan(900);
    await keys(page, "9<Enter><Delete>");
    expect(await active.innerText()).toBe("1,235");
    expect(await button(page, "Add row").count()).toBe(0);

    await keys(page, "<Control+Home>");
    await cell(page, 0, 0).getByText("O0").waitFor();
    await button(page, "Quantity").dblclick();
    await cell(page, 0, 0).getByText("O1499").waitFor();
    await button(page, "Filter").click();
    await page.getByLabel("Filter Quantity").fill("<11");
    await page.getByText("10 matching rows, read-only").waitFor();
    await cell(page, 0, 0).getByText("O9").waitFor();
  });

  test("keep changeovers and the forecast as matrices, and settings as a form", async () => {
    const plant = await newPlant();
    const page = await plant.open("changeovers");
    await cell(page, 0, 0).click();
    await clipboard(page, "paste", "\tCAM\tAXLE\nAXLE\t30\t-\nCAM\tx\t7,5\n");
    await keys(page, "<ArrowRight>1.5 h<Enter><Control+ArrowUp><Control+ArrowRight><Delete>");
    const changeovers = [
      { machine: null, from: "CAM", to: "AXLE", minutes: 7.5 },
      { machine: null, from: "AXLE", to: "BOLT", minutes: 90 },
    ];
    await expect.poll(plant.data, PATIENTLY).toMatchObject({ tables: { changeovers } });
    expect(await accessibilityFaults(page)).toEqual([]);

    await page.getByRole("link", { name: "Forecast", exact: true }).click();
    await page.getByRole("grid", { name: "Forecast" }).waitFor();
    await cell(page, 0, 0).click();
    await clipboard(page, "paste", "Produto\tjan/35\tfev/35\nBOLT\t1.200\t7,5\n");
    const demand = [
      { product: "BOLT", date: "2035-01-01", quantity: 1200, covers: "month" },
      { product: "BOLT", date: "2035-02-01", quantity: 7.5, covers: "month" },
    ];
    await expect.poll(plant.data, PATIENTLY).toMatchObject({ tables: { demand } });
    await page.getByRole("columnheader", { name: "Jan 2035" }).waitFor();

    await page.getByRole("link", { name: "Plant settings" }).click();
    await page.getByLabel("Time zone").fill("Europe/Atlantis");
    await page.getByLabel("Master horizon").fill("8");
    await button(page, "Save settings").click();
    await page.getByText("must be a time zone").waitFor();
    await page.getByLabel("Time zone").fill("Europe/Lisbon");
    await button(page, "Save settings").click();
    await expect
      .poll(plant.data, PATIENTLY)
      .toMatchObject({ settings: { timeZone: "Europe/Lisbon", masterWeeks: 8 } });
  });
});
