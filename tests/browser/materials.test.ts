import { describe, expect, test } from "vitest";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { DOOR_WORKS } from "@/tests/plants/door-works.ts";
import {
  accessibilityFaults,
  noBrowser,
  planAndWait,
  visit,
  waitForStatus,
  withBrowser,
} from "@/tests/support/browser.ts";
import { planner as actor } from "@/tests/support/database.ts";
import { withServer } from "@/tests/support/server.ts";

describe.skipIf(noBrowser)("materials", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("go from a customer order to a purchase list and a schedule, and a late purchase is named", async () => {
    const { id: plantId } = await createPlant({ actor, ...DOOR_WORKS });
    const page = await browser.open(await server.user("planner"));
    const dialog = page.getByRole("dialog");
    async function publish() {
      await page.getByRole("button", { name: "Publish", exact: true }).click();
      await dialog.getByRole("button", { name: "Publish", exact: true }).click();
      await dialog.waitFor({ state: "detached" });
    }
    await visit(page, `/plants/${plantId}/plan/materials`);
    await planAndWait(page, 2);
    await publish();
    await page
      .getByRole("table", { name: "To do today" })
      .getByRole("row", { name: /Order HINGE Hinge 26 Hinge maker .* SO1/ })
      .waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole("button", { name: "Release orders" }).click();
    await dialog.getByLabel("Orders that start").selectOption("14");
    await dialog.getByRole("button", { name: "Release 3 orders" }).click();
    await page.getByText("Nothing has to be ordered or moved today.").waitFor();
    const downloading = page.waitForEvent("download");
    await page.getByRole("link", { name: "Purchase list" }).click();
    expect((await downloading).suggestedFilename()).toBe("Purchase list (Door works).xlsx");

    await visit(page, `/plants/${plantId}/plan/shop`);
    await planAndWait(page, 2);
    await publish();
    await visit(page, `/plants/${plantId}`);
    const key = { code: "PO-20270301-HINGE" };
    await page.getByRole("heading", { name: "Today" }).waitFor();
    expect(await page.getByText("will ship late").count()).toBe(0);

    await changeRows({
      actor,
      plantId,
      changes: [{ action: "change", table: "purchaseOrders", key, values: { due: "2027-03-18T09:00" } }],
    });
    await visit(page, `/plants/${plantId}`);
    await page.getByText("1 order for parts will come too late.").waitFor();
    await page
      .getByRole("listitem")
      .filter({ hasText: "The shop schedule is out of date" })
      .getByRole("button", { name: "Replan" })
      .click();
    await dialog.getByRole("button", { name: "Replan", exact: true }).click();
    await waitForStatus(page, "Done");
    await page
      .getByText(/Waiting for .*PO-20270301-HINGE, due Thu 18 Mar/i)
      .first()
      .waitFor();

    await visit(page, `/plants/${plantId}/supply`);
    await page.getByRole("link", { name: key.code }).click();
    await page.getByRole("row", { name: /DOOR .*SO1 Builder .*7 days late/ }).waitFor();
  });
});
