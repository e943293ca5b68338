import { describe, expect, test } from "vitest";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { accessibilityFaults, noBrowser, planAndWait, visit, withBrowser } from "@/tests/support/browser.ts";
import { planner as actor } from "@/tests/support/database.ts";
import { withServer } from "@/tests/support/server.ts";

describe.skipIf(noBrowser)("the sales forecast in the browser", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("sales are imported, a month is overridden, and the master schedule is planned from what is accepted", async () => {
    const { id: plantId } = await createPlant({
      actor,
      name: "Works",
      settings: { planningStart: "2027-01-04", masterWeeks: 8 },
      tables: {
        products: [{ code: "A" }],
        machines: [{ code: "M" }],
        shifts: [{ start: "08:00", end: "16:00" }],
        routings: [{ product: "A", machine: "M", unitsPerHour: 50 }],
      },
    });
    const user = await server.user("planner");
    const page = await browser.open(user);
    const button = (name: string) => page.getByRole("button", { name, exact: true });
    const months = Array.from({ length: 24 }, (_, month) =>
      new Date(Date.UTC(2025, month)).toISOString().slice(0, 10),
    );
    const text = `Product,Month,Sold\n${months.map((date) => `A,${date},420\n`).join("")}`;

    await visit(page, `/plants/${plantId}/forecast`);
    await page.getByRole("link", { name: "Import sales" }).click();
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "export.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    await page.getByText("24 added").first().waitFor();
    await button("Import").click();
    await page.getByRole("link", { name: "See the data" }).waitFor();

    await page.getByRole("link", { name: "Sales forecast", exact: true }).click();
    await button("Make a forecast").click();
    await page.getByLabel("Override for Feb 2027").fill("1,000");
    await page.keyboard.press("Enter");
    await page.getByLabel("Overridden").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button("Accept…").click();
    await page.getByText("This adds 13 rows").waitFor();
    await button("Accept").click();
    await page.getByText("Accepted", { exact: true }).waitFor();

    await visit(page, `/plants/${plantId}/plan/master`);
    await planAndWait(page, 2);
    const { problem, plan } = await getRunDocuments({ actor, runId: /runs\/([\w-]+)/.exec(page.url())![1] });
    // January's 420 over its 21 working days, then February's override over its 20.
    expect(problem).toMatchObject({ products: [{ demand: [100, 100, 100, 100, 250, 250, 250, 250] }] });
    expect(plan).toMatchObject({ lots: expect.arrayContaining([expect.objectContaining({ product: "A" })]) });

    const get = async (path: string) =>
      (await user.request(`/api/v1/plants/${plantId}/forecast${path}`)).json();
    expect(await get("")).toMatchObject({ status: "done", accepted: { number: 1 } });
    expect(await get("/lines")).toMatchObject({ items: [{ code: "A", overridden: true }] });
    expect((await get("/detail?code=A")).forecast[1]).toMatchObject({ computed: 420, quantity: 1000 });
  });
});
