import { describe, expect, test } from "vitest";
import {
  accessibilityFaults,
  findOnGantt,
  noBrowser,
  visit,
  waitForStatus,
  withBrowser,
} from "@/tests/support/browser.ts";
import { withServer } from "@/tests/support/server.ts";

describe.skipIf(noBrowser)("the guide's tutorial", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("leads from its three spreadsheets to a published schedule", async () => {
    const page = await browser.open(await server.user("planner"));
    const [screen, sidebar] = [page.getByRole("main"), page.getByRole("navigation", { name: "Main" })];
    const press = (name: string | RegExp) => screen.getByRole("button", { name, exact: true }).click();
    const follow = (name: string, within = screen) => within.getByRole("link", { name, exact: true }).click();
    await visit(page, "/");

    // 1. Save the spreadsheets
    const [guide] = await Promise.all([
      page.waitForEvent("popup"),
      page.getByRole("link", { name: "Help" }).click(),
    ]);
    await guide.getByRole("link", { name: "Tutorial" }).click();
    const files = [];
    for (const name of ["routings.csv", "orders.csv", "shifts.csv"]) {
      const href = await guide.getByRole("link", { name }).getAttribute("href");
      files.push({ name, mimeType: "text/csv", buffer: await (await page.request.get(href!)).body() });
    }
    expect(await accessibilityFaults(guide)).toEqual([]);
    await guide.getByRole("link", { name: "All pages of the manual" }).click();
    await guide.getByRole("heading", { name: "The planner's guide" }).waitFor();
    await guide.close();

    // 2. Import them
    await follow("From your files");
    await page.locator("input[type=file]:enabled").setInputFiles(files);
    await press(/day first/);
    expect(await page.getByLabel(/Also add 4 products .* and 5 machines/).isChecked()).toBe(true);
    await page.getByLabel("Plant name").fill("Machine shop");
    await press("Create the plant");

    // 3. Plan
    await follow("Shop schedule");
    await follow("All settings");
    await page.getByLabel("Planning start").fill("2027-03-01 08:00");
    await press("Save settings");
    await page.getByText("Settings saved.").waitFor();
    await follow("Shop schedule", sidebar);
    await press("Plan");
    await waitForStatus(page, "Done");

    // 4. Read the schedule. SO-101 takes 135 + 480 + 240 minutes at 480 a day, its later setups being done ahead.
    expect(await page.getByRole("tab", { name: /Late orders/ }).innerText()).toMatch(/\D1$/);
    await page.getByRole("tabpanel").getByText("SO-101").first().waitFor();
    expect(await (await findOnGantt(page, "SO-101")).count()).toBe(3);

    // 5. Publish
    await press("Publish");
    await page.getByRole("dialog").getByRole("button", { name: "Publish" }).click();
    await page.getByText("Published as no. 1").waitFor();
    await follow("Overview", sidebar);
    await page.getByText("1 customer order will ship late.").waitFor();
    await follow("See why");
    expect(await page.getByRole("row", { name: /SO-101 Pump works/ }).innerText()).toMatch(
      /Tue 2 Mar.* 15:15/,
    );
    await follow("Shop floor", sidebar);
    await screen.getByRole("link", { name: /^SAW/ }).click();
    expect(await page.getByRole("list", { name: "Jobs" }).getByRole("heading").first().innerText()).toBe(
      "SO-101",
    );
    expect(await page.getByRole("link", { name: "Help" }).getAttribute("href")).toBe(
      "/manual/guide/shop-floor.md",
    );
  });
});
