import { describe, expect, test } from "vitest";
import {
  accessibilityFaults,
  findOnGantt,
  noBrowser,
  waitForStatus,
  withBrowser,
} from "@/tests/support/browser.ts";
import { withServer } from "@/tests/support/server.ts";

describe.skipIf(noBrowser)("an empty install", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("takes its first administrator from the printed link to an edited order on the Gantt chart", async () => {
    const page = await browser.open();
    const sidebar = page.getByRole("navigation", { name: "Main" });
    await page.goto("/");
    await page.getByRole("heading", { name: "Nobody has an account yet" }).waitFor();

    await page.goto(server.link);
    await page.getByRole("button", { name: "Create account", disabled: false }).waitFor();
    await page.getByLabel("Name").fill("First admin");
    await page.getByLabel("Email").fill("first@example.test");
    await page.getByLabel("Password").fill("short");
    await page.getByRole("button", { name: "Create account" }).click();
    await page.getByText("must be at least 8 characters").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByLabel("Password").fill("a longer password");
    await page.getByRole("button", { name: "Create account" }).click();

    await page.getByRole("button", { name: "Load Silva's machining shop" }).click();
    await page.getByRole("button", { name: "Plan", exact: true }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    await sidebar.getByRole("link", { name: "Data" }).click();
    await page
      .getByRole("navigation", { name: "Tables" })
      .getByRole("link", { name: /^Orders/ })
      .click();
    const row = page
      .getByRole("row")
      .filter({ has: page.getByRole("gridcell", { name: "J3", exact: true }) });
    await row.getByRole("gridcell").nth(2).dblclick();
    await page
      .getByRole("grid")
      .getByRole("textbox", { name: /^Quantity/ })
      .fill("4");
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === "POST"),
      page.keyboard.press("Enter"),
    ]);

    await sidebar.getByRole("link", { name: "Shop schedule" }).click();
    await page.getByLabel("Search for up to").selectOption("300");
    await page.getByRole("button", { name: "Plan", exact: true }).click();
    await waitForStatus(page, "Running");
    await page.getByRole("application", { name: "Gantt chart by machine" }).waitFor();
    await page.getByText(/^[1-9]\d* s of 5 min$/).waitFor();
    expect(await page.locator("dt:text-is('Best so far') + dd").innerText()).toMatch(/^3,\d{3},\d{3}$/);
    await page.getByRole("button", { name: "Stop and keep" }).click();
    await waitForStatus(page, "Done");

    // One piece of J3 takes 35 minutes at its first step.
    expect(await (await findOnGantt(page, "J3")).count()).toBe(2);
    const selected = await page.getByRole("region", { name: "Selected operation" }).innerText();
    expect(selected).toMatch(/4 × P-J3[^]*Work\s+2 h 20 min/);
    expect(await accessibilityFaults(page)).toEqual([]);

    await sidebar.getByRole("link", { name: "Runs", exact: true }).click();
    const listed = page.getByRole("table", { name: "Runs" }).getByRole("row").nth(1);
    expect(await listed.innerText()).toMatch(
      /Shop schedule[^]*Done[^]*Late orders[^]*Best plan[^]*First admin/,
    );

    const stranger = await browser.open();
    await stranger.goto(server.link);
    await stranger.getByRole("heading", { name: "This link no longer works" }).waitFor();
  });
});
