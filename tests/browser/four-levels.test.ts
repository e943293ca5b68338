import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { KIND_LABELS, KINDS } from "@/lib/engines/kinds.ts";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { getRunDocuments, getRunPlan } from "@/lib/runs/get-run.ts";
import { hasPlan } from "@/lib/runs/run.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import { packagePath } from "@/lib/runtime/paths.ts";
import { noBrowser, visit, waitForStatus, withBrowser } from "@/tests/support/browser.ts";
import { planner as actor } from "@/tests/support/database.ts";
import { eventually } from "@/tests/support/processes.ts";
import { withServer } from "@/tests/support/server.ts";

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

/** A search's very first plan may be to make nothing. */
async function makesSomething(runId: string) {
  const { run, plan } = await getRunPlan({ actor, runId });
  return hasPlan(run) && !(plan && "lots" in plan && plan.lots.every(({ quantity }) => quantity === 0));
}

/** Keeps the first plan of any use, however long a busy machine takes to find it. */
async function planAndPublish(page: Page) {
  await page.getByLabel("Search for up to").selectOption("60");
  await button(page, "Plan").click();
  await page.waitForURL(/\/runs\//);
  const runId = page.url().split("/").at(-1)!;
  await eventually(() => makesSomething(runId));
  await stopRun({ actor, runId });
  await waitForStatus(page, "Done");
  await button(page, "Publish").click();
  await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
  await page.getByText("Published", { exact: true }).first().waitFor();
  return runId;
}

describe.skipIf(noBrowser)("the example workbook", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test(
    "is imported and planned through all five levels, each following the one above",
    { timeout: 600_000 },
    async () => {
      const user = await server.user("planner");
      const page = await browser.open(user);
      await visit(page, "/import");
      await page
        .locator("input[type=file]")
        .setInputFiles(packagePath("examples", "plants", "paint-works.xlsx"));
      await button(page, "Create the plant").click();
      await page.getByRole("link", { name: "See the data" }).waitFor();
      const plantId = (await page.getByRole("link", { name: "See the data" }).getAttribute("href"))!.split(
        "/",
      )[2];
      const orderCodes = async () =>
        (await loadPlantData({ actor, plantId })).tables.orders.map(({ code }) => code);
      const imported = await orderCodes();

      const runIds: Record<string, string> = {};
      for (const kind of KINDS) {
        await visit(page, `/plants/${plantId}/plan/${kind}`);
        runIds[kind] = await planAndPublish(page);
        if (kind !== "master") continue;
        await button(page, "Release work orders").click();
        await button(page, /^Release \d+/).click();
        await page.getByRole("dialog").waitFor({ state: "hidden" });
      }

      const [master, materials, lots, shop] = await Promise.all(
        KINDS.slice(1).map((kind) => getRunDocuments({ actor, runId: runIds[kind] })),
      );
      expect(
        [master, materials, lots, shop].map(({ context, run }) => [context.parent?.runId, run.violations]),
      ).toEqual([
        [runIds.aggregate, 0],
        [runIds.master, 0],
        [runIds.master, 0],
        [runIds.lots, 0],
      ]);
      const released = (await orderCodes()).filter((code) => !imported.includes(code));
      expect(released).not.toEqual([]);
      expect(Object.keys(shop.context.orders)).toEqual(expect.arrayContaining(released));

      for (const kind of KINDS) {
        const response = await user.request(`/files/runs/${runIds[kind]}`);
        expect(response.headers.get("content-disposition")).toContain(KIND_LABELS[kind]);
        const [decisions] = await readSheets(new Uint8Array(await response.arrayBuffer()));
        expect(decisions.rows[1].cells).toContainEqual({
          format: expect.stringMatching(/^date/),
          value: expect.any(Number),
        });
      }
    },
  );
});
