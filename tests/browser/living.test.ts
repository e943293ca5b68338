import type { Page } from "playwright-core";
import { beforeAll, describe, expect, test } from "vitest";
import type { PlanOf } from "@/lib/engines/documents.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";
import { getPlannedRun } from "@/lib/runs/publishing/published-plan.ts";
import { offerDueSchedules } from "@/lib/runs/schedules/due-schedules.ts";
import { listSchedules } from "@/lib/runs/schedules/list-schedules.ts";
import { db } from "@/lib/runtime/database.ts";
import {
  actor,
  draftOf,
  keepFirstPlan,
  publish,
  publishedPlant,
  storedPlant,
} from "@/tests/runs/published-plant.ts";
import { PRODUCTS, put, rollingPlant, withOrders } from "@/tests/runs/replan/rolling-plant.ts";
import {
  accessibilityFaults,
  findOnGantt,
  noBrowser,
  visit,
  waitForStatus,
  withBrowser,
} from "@/tests/support/browser.ts";
import { eventually } from "@/tests/support/processes.ts";
import { withServer } from "@/tests/support/server.ts";

const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();
const follow = (page: Page, name: string) => page.getByRole("link", { name, exact: true }).first().click();
const runIdOf = (page: Page) => /runs\/([\w-]+)/.exec(page.url())![1];

/** Opens a dialog with its button, fills in its fields by their labels, and submits it. */
async function submit(page: Page, opener: string, fields: Record<string, string>, button: string) {
  await press(page, opener);
  const dialog = page.getByRole("dialog");
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(label, { exact: true });
    if ((await field.evaluate(({ tagName }) => tagName)) === "SELECT") await field.selectOption(value);
    else await field.fill(value);
  }
  await dialog.getByRole("button", { name: button, exact: true }).click();
}

async function finishRun(page: Page) {
  await page.getByRole("status", { name: "Status", exact: true }).waitFor();
  await keepFirstPlan({ id: runIdOf(page) });
  await waitForStatus(page, "Done");
}

describe.skipIf(noBrowser)("living with a plan", () => {
  const server = withServer();
  const browser = withBrowser(server);
  let planner: Awaited<ReturnType<typeof server.user>>;

  beforeAll(async () => {
    planner = await server.user("planner");
  });

  async function open(path: string) {
    const page = await browser.open(planner);
    await visit(page, path);
    return page;
  }

  test("publish, breakdown, replan, compare, publish", async () => {
    const plantId = await storedPlant();
    const page = await open(`/runs/${(await draftOf(plantId, "shop")).id}`);
    await submit(page, "Publish", { Note: "Week 9" }, "Publish");
    await page.getByText(/Published as no. 1 by .*: Week 9/).waitFor();

    await follow(page, "Record what happened");
    await page.getByText("Up to date").waitFor();
    await submit(
      page,
      "Breakdown",
      { Machine: "M9", From: "2027-03-01T06:00", To: "2027-03-01T16:00" },
      "Record",
    );
    await page.getByRole("dialog").getByText(/"M9"/).waitFor();
    await page.getByRole("dialog").getByLabel("Machine").fill("M1");
    await press(page, "Record");
    await page.getByText("Out of date").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    await submit(page, "Replan the shop schedule", { "Search for up to": "60" }, "Replan");
    await finishRun(page);
    // The replan is later than its parent, so a plan with all work free to move follows it.
    await keepFirstPlan(
      await eventually(async () => (await listRuns({ actor, plantId, purpose: ["alternative"] })).items[0]),
    );
    await page
      .getByText(/was to start while M1 is down/)
      .first()
      .waitFor();
    await follow(page, "See what changed");
    expect(await page.getByRole("table", { name: "Operations that moved" }).innerText()).toMatch(
      /M1, Mon 1 Mar 07:30/,
    );
    expect(await accessibilityFaults(page)).toEqual([]);

    // A colleague publishes while the dialog is open.
    await press(page, "Publish");
    await publish(await draftOf(plantId, "shop"));
    await page.getByRole("dialog").getByRole("button", { name: "Publish" }).click();
    await page.getByText(`${actor.name} has published another shop schedule`).waitFor();
    await press(page, "Replace it anyway");
    await page.getByRole("dialog").waitFor({ state: "detached" });

    await follow(page, "Published plans");
    expect(await page.getByRole("row", { name: /no. 3/ }).innerText()).toContain("Published");
    await follow(page, "Overview");
    await page.getByRole("heading", { name: "Plan stability" }).waitFor();
    await page.getByRole("region", { name: "Shop schedule" }).getByText("Up to date").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.getByRole("table", { name: "Runs" }).last().innerText()).toContain("Published no. 3");
    await follow(page, "Audit trail");
    await page.getByRole("row", { name: /Recorded: added breakdown "M1/ }).waitFor();
  });

  test("drag, which pins; undo; optimise the rest", async () => {
    const { run } = await publishedPlant("shop", withOrders(rollingPlant(), 4));
    const operationsOf = async (runId: string) =>
      ((await getPlannedRun({ actor, runId })).plan as PlanOf<"shop">).operations;
    const { order } = (await operationsOf(run.id)).find(({ machine }) => machine === "M1")!;
    const page = await open(`/runs/${run.id}`);
    await follow(page, "Adjust");
    await page.getByRole("button", { name: "Undo" }).waitFor();

    const bar = (await findOnGantt(page, order)).first();
    await bar.hover({ position: { x: 10, y: 10 } });
    const { x, y } = (await bar.boundingBox())!;
    await page.mouse.down();
    await page.mouse.move(x + 200, y + 40, { steps: 3 });
    await page.mouse.up();
    const on = (machine: string) =>
      page.getByRole("listitem", { name: `Order ${order}, step 10, on ${machine}` }).waitFor();
    await on("M2");
    expect(await page.getByLabel("Against the original").innerText()).toMatch(/worse|better/);
    await page.keyboard.press("Control+z");
    await on("M1");
    await page.getByText("0 pinned").waitFor();
    await press(page, "Redo");
    await on("M2");

    await page.getByText("1 pinned").waitFor();

    await submit(page, "Optimise the rest", { "Search for up to": "60" }, "Optimise");
    await finishRun(page);
    const { problem, run: result } = await getPlannedRun({ actor, runId: runIdOf(page) });
    const pins =
      problem.kind === "shop"
        ? problem.orders.flatMap(({ operations }) => operations.flatMap(({ pin }) => pin ?? []))
        : [];
    expect(pins).toMatchObject([{ machine: "M2" }]);
    expect(await operationsOf(result.id)).toContainEqual(
      expect.objectContaining({ order, step: 1, ...pins[0] }),
    );
    expect(result).toMatchObject({ purpose: "edit", parentRunId: run.id, violations: 0 });
  });

  test("a lot that is moved by hand is pinned", async () => {
    const { run } = await publishedPlant("lots");
    const page = await open(`/runs/${run.id}/adjust`);
    await page.getByText("0 pinned").waitFor();
    await page.locator("[data-slot]").first().click();
    await page.keyboard.press("Shift+ArrowRight");
    await page.getByText("1 pinned").waitFor();
    expect(await page.locator("td[aria-selected=true]").textContent()).toContain("pinned");
  });

  test("a figure typed into a master schedule is pinned, and saved as a new plan", async () => {
    const { run } = await publishedPlant("master");
    const page = await open(`/runs/${run.id}/adjust`);
    const output = page
      .getByRole("grid", { name: "Master schedule" })
      .locator("td.aria-selected\\:outline-1");
    await output.first().click();
    await page.keyboard.type("0");
    await page.keyboard.press("Enter");
    await page.getByText(/^[1-9]\d* pinned$/).waitFor();
    await submit(page, "Save as a new plan", { Note: "No A this week" }, "Save");
    await page.getByText(/[1-9]\d* of \d+ lots moved/).waitFor();
    expect(runIdOf(page)).not.toBe(run.id);
  });

  test("a crew sweep draws its curve", async () => {
    // One crew runs one line, which is too few for a demand that is dear to miss.
    const dear = PRODUCTS.map((code) => ({ code, backlogCost: 50 }));
    const plantId = await storedPlant(put(rollingPlant({ crews: 2, lotsWeeks: 1 }), "products", ...dear));
    const page = await open(`/plants/${plantId}/what-if`);
    await submit(page, "New sweep", { Vary: "crews", From: "0", To: "2", "Search for up to": "60" }, "Start");
    await page.getByText("3 of 3 runs finished").waitFor();
    await page.getByRole("heading", { name: "Total cost by crews" }).waitFor();
    const rows = await page
      .getByRole("table", { name: "Points of the sweep" })
      .getByRole("row")
      .allInnerTexts();
    expect(rows.slice(1).map((row) => row.includes("better"))).toEqual([false, true, true]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await follow(page, "2");
    await page.getByText("A what-if plan").waitFor();
    expect(await page.getByRole("button", { name: "Publish" }).count()).toBe(0);

    await page.goBack();
    await submit(page, "Delete", {}, "Delete");
    await page.getByText("No sweeps yet").waitFor();
  });

  test("a rush order is tried as a scenario, and then applied", async () => {
    const { plantId } = await publishedPlant();
    const rush = async () => (await listRows({ actor, plantId, table: "orders", search: "RUSH" })).total;
    const page = await open(`/plants/${plantId}/what-if`);
    await submit(page, "New scenario", { Name: "A big rush order" }, "Create");
    await submit(
      page,
      "Rush order",
      { Product: "A", Quantity: "500", Due: "2027-03-01" },
      "Add to the scenario",
    );
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await page.getByLabel("Search for up to").selectOption("60");
    await press(page, "Plan and compare");
    await page.getByRole("link", { name: "With the scenario" }).waitFor();
    for (const run of (await listRuns({ actor, plantId, purpose: ["scenario"] })).items.toReversed())
      await keepFirstPlan(run);
    await page.getByRole("row", { name: /RUSH Became late/ }).waitFor();
    expect(await rush()).toBe(0);
    await submit(page, "Apply to the plant", {}, "Apply");
    await page.getByText("These changes were made to the plant").waitFor();
    expect(await rush()).toBe(1);
  });

  test("a recurring replan fires, and publishes itself", async () => {
    const { plantId } = await publishedPlant();
    const page = await open(`/plants/${plantId}/schedules`);
    await press(page, "New recurring replan");
    await page.getByLabel("Publish it by itself").check();
    await press(page, "Save");
    await page.getByRole("row", { name: /Mon-Fri at 05:30/ }).waitFor();

    // Rather than wait for the morning, let it have missed a week.
    const [{ id }] = await listSchedules({ actor, plantId });
    const servedUntil = new Date(Date.now() - 7 * 86_400_000);
    await db().replanSchedule.update({ where: { id }, data: { servedUntil } });
    await offerDueSchedules();
    await page.getByRole("table", { name: "Latest results" }).getByText("Published").waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await follow(page, "See what changed");
    await page.getByText("All the work that both plans hold is where it was").waitFor();
  });
});
