import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type axe from "axe-core";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { findChromium } from "./programs.ts";

/** Generous, for a machine that is busy with solvers. A test that passes never waits this long. */
const WAIT_MS = 90_000;

const executablePath = findChromium();

/** For `describe.skipIf(noBrowser)`. */
export const noBrowser = !executablePath;

/**
 * Runs Chromium for the tests of this `describe`, against `withServer()`'s server. A test fails if a page throws,
 * fails to hydrate or breaks the content security policy. Pages close when their test ends.
 */
export function withBrowser(server: { url: string }) {
  let browser: Browser;
  const faults: string[] = [];

  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0), "errors in the browser").toEqual([]);
  });
  afterAll(() => browser?.close());

  return {
    /** A page in a window of its own: signed in as one of `server.user()`, or as nobody. */
    async open(user?: { cookie: string }, options: BrowserContextOptions = {}) {
      const context = await browser.newContext({
        baseURL: server.url,
        viewport: { width: 1440, height: 900 },
        // No plant or server in the tests is in this zone, so a date that follows the browser's clock shows up.
        timezoneId: "Asia/Kathmandu",
        reducedMotion: "reduce",
        ...options,
      });
      context.setDefaultTimeout(WAIT_MS);
      context.on("weberror", (fault) => faults.push(String(fault.error().stack)));
      context.on("console", (message) => {
        if (/hydrat|Content Security Policy/i.test(message.text())) faults.push(message.text());
      });
      if (user) {
        const [name, ...value] = user.cookie.split("=");
        await context.addCookies([{ name, value: value.join("="), url: server.url }]);
      }
      return context.newPage();
    },
  };
}

/** Goes to a signed-in screen and waits until its script is in charge, since an earlier click would be lost. */
export async function visit(page: Page, path: string) {
  await page.goto(path);
  await page.locator("[data-hydrated=true]").waitFor();
}

/** On the run screen: waits for a status such as "Running" or "Done". */
export async function waitForStatus(page: Page, status: string) {
  await page
    .getByRole("status", { name: "Status", exact: true })
    .getByText(status, { exact: true })
    .waitFor();
}

/** From a level's launcher: asks for a plan and waits until it is done. */
export async function planAndWait(page: Page, seconds: 2 | 10 | 30 | 60 = 60) {
  await page.getByLabel("Search for up to").selectOption(String(seconds));
  await page.getByRole("button", { name: "Plan", exact: true }).click();
  await waitForStatus(page, "Done");
}

/** Finds an order on the Gantt chart, which selects it. Gives its operations, to read, click or drag. */
export async function findOnGantt(page: Page, order: string) {
  await page.getByRole("searchbox", { name: "Find an order" }).fill(order);
  const steps = page
    .getByRole("list", { name: `Route of order ${order}`, exact: true })
    .getByRole("listitem");
  await steps.first().waitFor();
  return steps;
}

/** What axe-core finds serious or critical on the page as it is now, in light and in dark. */
export async function accessibilityFaults(page: Page) {
  // The content security policy would refuse a script tag.
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const faults: string[] = [];
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() =>
      (window as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] }),
    );
    for (const { id, impact, nodes } of violations) {
      if (impact === "serious" || impact === "critical")
        faults.push(`${colorScheme}: ${id} at ${nodes[0].html}`);
    }
  }
  return faults;
}
