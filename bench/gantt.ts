// How smoothly the Gantt chart scrolls, zooms and lights routes, in a real browser on the real server.
// It needs Chromium: on PATH as `chromium`, or named by TAKT_CHROMIUM.
import type { Page } from "playwright-core";
import { systemActor } from "../lib/access/actor.ts";
import { solve } from "../lib/engines/solve.ts";
import { savePlan } from "../lib/runs/save-plan.ts";
import { generateShop } from "./generate-shop.ts";
import { withPage } from "./load/browser.ts";
import { withInstall } from "./load/install.ts";
import { signInNewUser } from "./load/seed.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const FRAMES = 120;
const GESTURES = ["Zoom in and out", "Scroll down and up", "Scroll across", "Light routes"] as const;
type Gesture = (typeof GESTURES)[number];

/** Makes one step of the gesture in each frame, and gives the milliseconds between frames. Runs in the page. */
async function perform(
  chart: HTMLElement,
  { gesture, frames }: { gesture: Gesture; frames: number },
): Promise<number[]> {
  const plot = chart.querySelector("canvas")!;
  const { left, top, width, height } = plot.getBoundingClientRect();
  const gaps: number[] = [];
  let last = await new Promise(requestAnimationFrame);
  for (let frame = 0; frame < frames; frame++) {
    const sign = frame < frames / 2 ? 1 : -1;
    const pointer = {
      bubbles: true,
      cancelable: true,
      clientX: left + (width * frame) / frames,
      clientY: top + height / 2,
    };
    if (gesture === "Zoom in and out")
      plot.dispatchEvent(new WheelEvent("wheel", { ...pointer, ctrlKey: true, deltaY: -12 * sign }));
    if (gesture === "Scroll down and up") chart.scrollTop += 15 * sign;
    if (gesture === "Scroll across") chart.scrollLeft += 15 * sign;
    if (gesture === "Light routes") plot.dispatchEvent(new PointerEvent("pointermove", pointer));
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - last);
    last = now;
  }
  return gaps;
}

async function measure(page: Page, rows: string): Promise<string[][]> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const busySeconds = async (): Promise<number> =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")!.value;
  await page.getByRole("radio", { name: rows }).check();
  const results: string[][] = [];
  for (const gesture of GESTURES) {
    // A sweep along one order's row meets too few bars to measure anything.
    if (gesture === "Light routes" && rows === "By order") continue;
    await page.getByRole("button", { name: "Show the whole schedule" }).click();
    if (gesture === "Scroll across")
      await page.getByRole("button", { name: "Zoom in" }).click({ clickCount: 2 });
    const before = await busySeconds();
    const gaps = (await page.getByRole("application").evaluate(perform, { gesture, frames: FRAMES })).sort(
      (a, b) => a - b,
    );
    const busy = (1000 * ((await busySeconds()) - before)) / FRAMES;
    results.push([
      `${rows}: ${gesture.toLowerCase()}`,
      ...[busy, gaps[FRAMES * 0.5], gaps[FRAMES * 0.95]].map((time) => time.toFixed(1)),
    ]);
  }
  return results;
}

await withInstall(0, async ({ url }) => {
  const problem = generateShop({ orders: 1000, machines: 50 });
  const plan = await solve(problem, { method: "mdd", seconds: 60 });
  const run = await savePlan({ actor: systemActor(), problem, plan });
  await withPage(url, await signInNewUser(url), async (page, browser) => {
    const started = performance.now();
    await page.goto(`${url}/runs/${run.id}`);
    await page.locator("canvas").waitFor();
    const opening = (performance.now() - started) / 1000;
    const results = [...(await measure(page, "By machine")), ...(await measure(page, "By order"))];
    console.log(
      `1,000 orders, 5,000 operations, 50 machines; drawn ${opening.toFixed(1)} s after asking a cold server.\n`,
    );
    console.log(
      markdownTable(
        ["Gesture", "Main thread, ms a frame", "Frame, median ms", "Frame, 95th percentile"],
        results,
      ),
    );
    console.log(`\n${describeHardware()}, headless Chromium ${browser.version()}`);
  });
});
