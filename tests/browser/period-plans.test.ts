import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import {
  accessibilityFaults,
  noBrowser,
  planAndWait,
  visit,
  waitForStatus,
  withBrowser,
} from "@/tests/support/browser.ts";
import { planner } from "@/tests/support/database.ts";
import { withServer } from "@/tests/support/server.ts";

const figure = (text: string) => Number(text.replace(/[^\d.]/g, ""));
const kpi = async (page: Page, label: string) =>
  figure(await page.locator(`dt:text-is("${label}") + dd`).last().innerText());

async function figuresOf(page: Page, grid: string, label: string) {
  const rows = page.getByRole("grid", { name: grid }).locator("tr", { hasText: label });
  await rows.first().waitFor();
  return (await rows.first().locator("td").allInnerTexts()).map(figure);
}

describe.skipIf(noBrowser)("the plan screens of the example plants", () => {
  const server = withServer();
  const browser = withBrowser(server);

  async function openLauncher(exampleId: string, kind: string) {
    const user = await server.user("planner");
    const plant = await loadExample({ actor: user.actor, exampleId });
    const page = await browser.open(user);
    await visit(page, `/plants/${plant.id}/plan/${kind}`);
    return page;
  }

  /** Keeps the first plan that is drawn, however long a busy machine takes to find it. */
  async function planAndStop(page: Page, grid: string) {
    await page.getByLabel("Search for up to").selectOption("60");
    await page.getByRole("button", { name: "Plan", exact: true }).click();
    await page.getByRole("grid", { name: grid }).waitFor();
    // Not by the button, which is gone if the search has ended by itself.
    await stopRun({ actor: planner, runId: page.url().split("/").at(-1) });
    await waitForStatus(page, "Done");
    await visit(page, page.url());
    await page.getByRole("grid", { name: grid }).waitFor();
  }

  test("plans Saboia's lines, and costs a planner's own plan beside ours", async () => {
    const page = await openLauncher("saboia", "lots");
    await planAndStop(page, "Lots by line");
    const board = page.getByRole("grid", { name: "Lots by line" });
    const crews = await board.locator("tfoot td").allInnerTexts();
    expect(await kpi(page, "Total cost")).toBeGreaterThan(0);
    expect(await board.locator("tbody tr").count()).toBe(12);
    expect(await page.getByText("This plan breaks").count()).toBe(0);

    // Our own export, pasted back, is the same plan.
    const exported = await page.request.get(`/files${new URL(page.url()).pathname}?format=csv`);
    const paste = async (text: string) => {
      await page.getByRole("button", { name: "Type or paste lots" }).click();
      await page.getByRole("textbox", { name: "Lots" }).fill(text);
    };
    await page.getByRole("button", { name: "Cost your own plan" }).click();
    await paste(await exported.text());
    await page.getByRole("button", { name: /^Cost [1-9]/ }).click();
    await page.getByText("Your plan costs the same as Takt's.").waitFor();
    expect(await board.locator("tfoot td").allInnerTexts()).toEqual(crews);

    await paste("M73211005;1;1;P30193475;many");
    await page.getByText('Row 1: "many" is not a quantity').waitFor();
    await page.getByRole("textbox", { name: "Lots" }).fill("M73211005;1;1;P30193475;700");
    await page.getByRole("button", { name: "Cost 1 lot" }).click();
    await page.getByText(/^Your plan costs .* than Takt's, (and|but) it breaks \d+ rules/).waitFor();

    const slot = (index: number) => board.locator("tbody tr").first().locator("td").nth(index);
    await slot(0).dragTo(slot(2));
    await page.keyboard.press("Shift+ArrowRight");
    await slot(3).getByText("700 of P30193475").waitFor();
    await page.keyboard.type("7000\n");
    await slot(3)
      .getByLabel(/^M73211005 needs 150 hours on Thu/)
      .waitFor();

    await page.reload();
    await slot(3).getByText("7,000 of P30193475").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
  }, 300_000);

  test("plans the drill mix, and names its bottleneck", async () => {
    const page = await openLauncher("drills", "aggregate");
    await planAndWait(page, 60);
    const bottleneck = page.locator('dt:text("is the bottleneck") + dd');
    const [resource] = (await bottleneck.innerText()).split(":");
    await page
      .getByText(new RegExp(`^One more hour of ${resource} in .* adds R\\$[\\d.,]+ to the margin`))
      .waitFor();
    expect(Math.max(...(await figuresOf(page, "Load by resource", resource)))).toBeGreaterThanOrEqual(100);
    expect((await figuresOf(page, "Money by period", "Margin")).at(-1)).toBe(await kpi(page, "Margin"));
    expect(await accessibilityFaults(page)).toEqual([]);
  }, 300_000);

  test("plans a master schedule whose grid adds up", async () => {
    const page = await openLauncher("mps", "master");
    await planAndStop(page, "Master schedule");
    await page.getByRole("searchbox", { name: "Find a product" }).fill("P2");
    const row = (label: string) => figuresOf(page, "Master schedule", label);
    const [forecast, lots, stock] = [
      await row("Forecast"),
      await row("Planned lots"),
      await row("Projected stock"),
    ];
    expect(forecast.slice(0, 2)).toEqual([2000, 1400]);
    // P2 starts without stock.
    for (let week = 0; week < 7; week++) {
      expect(stock[week]).toBe(Math.max(0, (stock[week - 1] ?? 0) + lots[week] - forecast[week]));
    }
    const promised = page.locator("tr", { hasText: "Available to promise" }).first();
    await promised.getByRole("button").first().click();
    await page.keyboard.press("Escape");
    await page.keyboard.press("Enter");
    await promised.getByRole("note").getByText("Made so far").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
  }, 300_000);
});
