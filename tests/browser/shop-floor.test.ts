import { describe, expect, test } from "vitest";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { recordEvents } from "@/lib/plant/record-events.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import { draftOf, publish } from "@/tests/runs/published-plant.ts";
import { accessibilityFaults, noBrowser, visit, withBrowser } from "@/tests/support/browser.ts";
import { planner as actor } from "@/tests/support/database.ts";
import { withServer } from "@/tests/support/server.ts";

describe.skipIf(noBrowser)("the shop floor", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("takes an operator through a shift on a phone", async () => {
    const { id: plantId } = await createPlant({
      actor,
      name: "Hinge works",
      settings: { planningStart: "2027-03-01T08:00", timeZone: "Europe/Lisbon" },
      tables: {
        products: [{ code: "HINGE", name: "Brass hinge", unitCost: 4.75 }],
        machines: [{ code: "SAW", name: "Band saw" }],
        routings: [{ product: "HINGE", step: 10, machine: "SAW", operation: "Cut", minutesPerUnit: 1 }],
        orders: [
          { code: "JOB1", product: "HINGE", quantity: 100, type: "work", due: "2027-03-01T10:00" },
          { code: "JOB2", product: "HINGE", quantity: 20, type: "work", due: "2027-03-02" },
        ],
      },
    });
    const operator = await server.user(null, { [plantId]: "operator" });
    const page = await browser.open(operator, { viewport: { width: 390, height: 844 }, hasTouch: true });
    const press = (name: string | RegExp, within = page.getByRole("dialog")) =>
      within.getByRole("button", { name }).tap();
    await visit(page, "/");
    await page.getByRole("link", { name: /SAW/ }).tap();
    await page.getByText("No work is planned here").waitFor();

    await publish(await draftOf(plantId, "shop"));
    const job = page.getByRole("listitem", { name: "Order JOB1, step 10" });
    await job.getByText("Brass hinge · Cut").waitFor();
    await press("Start", job);
    await press("Pause", job);
    await page.getByLabel("Good units").fill("40");
    await press("Pause at 40");
    await job.getByText("40 of 100").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

    await press("Report a breakdown", page.getByRole("main"));
    await page.getByLabel("What is wrong").fill("Blade snapped");
    await press("4 hours");
    await page.getByText("Down until Mon 1 Mar 12:00").waitFor();
    await press("It works again", page.getByRole("main"));
    await page.getByText("Blade snapped").waitFor({ state: "detached" });

    await press("Start", job);
    await job.getByText("Running").waitFor();
    await press("Finish", job);
    await page.getByLabel("Scrapped").fill("3");
    await press("Finish at 97");
    await job.waitFor({ state: "detached" });
    await page.getByRole("listitem", { name: "Order JOB2, step 10" }).waitFor();
    expect((await listRows({ actor, plantId, table: "progress" })).rows.at(-1)).toMatchObject({
      order: "JOB1",
      status: "finished",
      quantityDone: 97,
      scrapped: 3,
    });

    for (const event of [
      { table: "stockCounts", values: { product: "HINGE", quantity: 0 } },
      { table: "orders", values: { code: "JOB2", status: "cancelled" } },
      { table: "progress", values: { order: "JOB2", step: 10, intoStock: false } },
    ] as const) {
      await expect(recordEvents({ actor: operator.actor, plantId, events: [event] })).rejects.toMatchObject({
        code: "forbidden",
      });
    }
  });
});
