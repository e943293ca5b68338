import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { planPlant } from "@/lib/runs/plan-plant.ts";
import {
  accessibilityFaults,
  noBrowser,
  visit,
  waitForStatus,
  withBrowser,
} from "@/tests/support/browser.ts";
import { clientOf, withServer } from "@/tests/support/server.ts";

const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
const objectiveOn = (page: Page) => page.locator("dt:text-is('Objective') + dd").innerText();

describe.skipIf(noBrowser)("a team", () => {
  const server = withServer();
  const browser = withBrowser(server);

  test("two people watch one run, which outlives a reload and ends for both when one stops it", async () => {
    const [planner, viewer] = [await server.user("planner"), await server.user("viewer")];
    const { actor } = planner;
    const plant = await loadExample({ actor, exampleId: "silva" });
    const run = await planPlant({
      actor,
      plantId: plant.id,
      kind: "shop",
      settings: { seconds: 300, threads: 1 },
    });
    const pages = [await browser.open(planner), await browser.open(viewer)];
    for (const page of pages) {
      await visit(page, `/runs/${run.id}`);
      await waitForStatus(page, "Running");
      await page.getByRole("application").waitFor();
    }
    await pages[0].reload();
    await pages[0].getByRole("application").waitFor();
    expect(await button(pages[1], "Stop and keep").count()).toBe(0);

    await button(pages[0], "Stop and keep").click();
    for (const page of pages) {
      await waitForStatus(page, "Done");
      await page.getByTitle("Show how the search went").click();
      const { objective } = await getRun({ actor, runId: run.id });
      expect(await objectiveOn(page)).toBe(Math.round(objective!).toLocaleString("en-US"));
    }
  });

  test("a viewer is offered no way to change or run anything, and is refused when trying anyway", async () => {
    const [planner, viewer] = [await server.user("planner"), await server.user("viewer")];
    const plant = await loadExample({ actor: planner.actor, exampleId: "silva" });
    const page = await browser.open(viewer);
    const offered = () =>
      page
        .getByRole("main")
        .locator("a, button")
        .filter({ hasText: /^(Plan$|Load$|New plant|Delete|Upload|From your files)/ })
        .allInnerTexts();

    for (const path of ["/", "/runs", `/plants/${plant.id}/plan/shop`]) {
      await visit(page, path);
      expect({ path, offered: await offered() }).toEqual({ path, offered: [] });
    }
    await visit(page, `/plants/${plant.id}/data/orders`);
    await page.getByRole("gridcell", { name: "J3", exact: true }).dblclick();
    await page.keyboard.type("changed\n");
    await page.keyboard.press("Delete");
    expect(await page.getByRole("gridcell", { name: "changed" }).count()).toBe(0);
    await visit(page, "/team");
    await page.getByText("There is nothing here").waitFor();

    // A planner's open form, sent with the viewer's session.
    const borrowed = await browser.open(planner);
    await visit(borrowed, `/plants/${plant.id}/plan/shop`);
    await borrowed.context().addCookies(await page.context().cookies());
    await borrowed.getByLabel("Goal").selectOption("Earliest finish");
    await button(borrowed, "Plan").click();
    await borrowed.getByText("This needs the planner role in this plant.").waitFor();

    expect((await getPlant({ actor: viewer.actor, plantId: plant.id })).revision).toBe(plant.revision);
    expect((await viewer.call("GET", `/api/v1/runs?plantId=${plant.id}`)).body.items).toEqual([]);
  });

  test("someone invited to one plant joins, makes a token, changes their password and is removed", async () => {
    const admin = await server.user("admin");
    const email = `invited-${admin.email}`;
    const name = `Plant of ${admin.email}`;
    await createPlant({ actor: admin.actor, name });
    await createPlant({ actor: admin.actor, name: "Another plant" });
    const team = await browser.open(admin);
    await visit(team, "/team");
    await button(team, "Invite").click();
    await team.getByLabel("Email").fill(email);
    await team.getByLabel("Role in all plants").selectOption("");
    await team.getByText("Roles in single plants").click();
    await team.getByRole("combobox", { name }).selectOption("planner");
    await button(team, "Create link").click();
    const link = await team.getByLabel("Invitation link").inputValue();

    const page = await browser.open();
    await page.goto(link);
    await page.getByRole("button", { name: "Create account", disabled: false }).waitFor();
    await page.getByLabel("Name").fill("Invited planner");
    await page.getByLabel("Password").fill("first password");
    await button(page, "Create account").click();
    const plants = page.getByRole("table", { name: "Plants" }).getByRole("link");
    await plants.first().waitFor();
    expect(await plants.allInnerTexts()).toEqual([name]);

    await page.getByRole("link", { name: "API tokens" }).click();
    await button(page, "New token").click();
    await page.getByLabel("Name").fill("ERP");
    await button(page, "Create token").click();
    const api = clientOf(server.url, {
      authorization: `Bearer ${await page.getByLabel("Token", { exact: true }).inputValue()}`,
    });
    expect((await api.call("GET", "/api/v1/runs")).status).toBe(200);

    await visit(page, "/account");
    await page.getByLabel("Current password").fill("first password");
    await page.getByLabel("New password").fill("second password");
    await button(page, "Change password").click();
    await page.getByText("Your password is changed.").waitFor();
    await button(page, /Invited planner/).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.getByLabel("Email").fill(email);
    await page.getByLabel("Password", { exact: true }).fill("first password");
    await button(page, "Sign in").click();
    await page.getByText("The email address or the password is wrong.").waitFor();
    await page.getByLabel("Password").fill("second password");
    await button(page, "Sign in").click();
    await plants.first().waitFor();

    await visit(team, "/team");
    expect(await accessibilityFaults(team)).toEqual([]);
    const member = team.getByRole("row").filter({ hasText: email });
    await member.getByRole("button", { name: "Remove" }).click();
    await team.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await team.getByText(email).waitFor({ state: "detached" });
    await page.getByRole("link", { name: "All runs" }).click();
    await page.getByRole("heading", { name: "Sign in" }).waitFor();
    expect((await api.call("GET", "/api/v1/runs")).status).toBe(401);
  });
});
