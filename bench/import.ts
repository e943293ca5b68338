// Imports 100,000 orders into a real server, and opens and scrolls their table in a real browser.
// It needs Chromium: on PATH as `chromium`, or named by TAKT_CHROMIUM.
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { systemActor } from "../lib/access/actor.ts";
import { createToken } from "../lib/access/tokens/create-token.ts";
import { downloadOf } from "../lib/exchange/export/download.ts";
import { tableSheet } from "../lib/exchange/export/plant-sheets.ts";
import type { ImportPreview } from "../lib/exchange/import/preview.ts";
import { createPlant } from "../lib/plant/plants/create-plant.ts";
import { parseRow } from "../lib/plant/tables/parse-row.ts";
import { withPage } from "./load/browser.ts";
import { withInstall } from "./load/install.ts";
import { signInNewUser } from "./load/seed.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const ORDERS = 100_000;
const PRODUCTS = 2000;
const FRAMES = 120;

const orders = Array.from({ length: ORDERS }, (_, index) => {
  const due = new Date(Date.UTC(2027, 0, 1 + (index % 365))).toISOString().slice(0, 10);
  const values = {
    product: `P-${index % PRODUCTS}`,
    quantity: 0.5 + (index % 5000),
    customer: `Cliente ${index % 700}`,
  };
  return parseRow("orders", { code: String(index).padStart(7, "0"), due, release: `${due}T06:30`, ...values })
    .row;
});

let peakBytes = 0;

async function seconds(work: () => Promise<unknown>): Promise<string> {
  const started = performance.now();
  await work();
  return ((performance.now() - started) / 1000).toFixed(2);
}

/** The seconds that `work` takes, and the longest that somebody else waits for an answer meanwhile. */
async function besideOthers(url: string, work: () => Promise<unknown>): Promise<string[]> {
  const { token } = await createToken({ actor: systemActor(), name: "Metrics", role: "admin" });
  const look = async (): Promise<void> => {
    const metrics = await fetch(`${url}/api/metrics`, { headers: { authorization: `Bearer ${token}` } });
    peakBytes = Math.max(
      peakBytes,
      Number(/process_resident_memory_bytes\S* (\d+)/.exec(await metrics.text())![1]),
    );
  };
  const finished = new AbortController();
  const working = seconds(work).finally(() => finished.abort());
  let longest = 0;
  while (!finished.signal.aborted) {
    longest = Math.max(longest, Number(await seconds(look)));
    await sleep(50);
  }
  return [await working, longest.toFixed(2)];
}

async function importOrders(
  url: string,
  cookie: string,
  format: "csv" | "xlsx",
): Promise<{ plantId: string; results: string[][] }> {
  const { id: plantId } = await createPlant({ actor: systemActor(), name: format });
  const { name, content } = await downloadOf("Orders", [tableSheet("orders", orders)], {
    format,
    decimal: "comma",
  });
  const body = new FormData();
  body.set("file", new File([new Uint8Array(content)], name));
  body.set("choices", JSON.stringify({ addMissing: true }));
  const request = async (path: string, init?: RequestInit): Promise<Response> => {
    const response = await fetch(url + path, { ...init, headers: { cookie, origin: url } });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response;
  };
  const post = (): Promise<Response> => request(`/files/import?plant=${plantId}`, { method: "POST", body });
  const steps = {
    Preview: async () => {
      const { fingerprint, counts } = (await (await post()).json()) as ImportPreview;
      if (counts.added !== ORDERS + PRODUCTS) throw new Error(`The preview has ${JSON.stringify(counts)}`);
      body.set("fingerprint", fingerprint);
    },
    Import: post,
    Export: async () => (await request(`/files/plants/${plantId}/orders?format=${format}`)).arrayBuffer(),
  };
  const results: string[][] = [];
  const size = (content.length / 2 ** 20).toFixed(1);
  for (const [step, work] of Object.entries(steps))
    results.push([`${step}, ${format} of ${size} MB`, ...(await besideOthers(url, work))]);
  return { plantId, results };
}

/** Scrolls three rows a frame, and gives the milliseconds between frames. Runs in the page. */
async function scroll(grid: HTMLElement, frames: number): Promise<number[]> {
  const times = [await new Promise(requestAnimationFrame)];
  while (times.length <= frames) {
    grid.scrollTop += 84;
    times.push(await new Promise(requestAnimationFrame));
  }
  return times.slice(1).map((time, index) => time - times[index]);
}

async function browse(page: Page, url: string, plantId: string): Promise<string[][]> {
  const shown = (text: string): Promise<void> =>
    page.locator(`[role=grid] :text-is("${text}")`).first().waitFor();
  const open = async (table: string): Promise<void> => {
    await page.goto(`${url}/plants/${plantId}/data/${table}`);
    await page.locator("[role=grid]:focus").waitFor();
  };
  await open("machines");
  const steps = {
    "Open the table, ready for keys": () => open("orders"),
    "Open it again": () => open("orders"),
    "Go to the last row": () => page.keyboard.press("Control+End").then(() => shown("0099999")),
    "Sort by quantity": () =>
      page
        .locator("button", { hasText: "Quantity" })
        .click()
        .then(() => shown("0005000")),
    "Search all columns": () =>
      page
        .getByLabel("Search all columns")
        .fill("0054321")
        .then(() => shown("0054321")),
  };
  const results: string[][] = [];
  for (const [step, work] of Object.entries(steps)) results.push([step, await seconds(work), ""]);
  await open("orders");
  const gaps = (await page.locator("[role=grid]").evaluate(scroll, FRAMES)).sort((a, b) => a - b);
  const frame = (share: number): string => (gaps[FRAMES * share] / 1000).toFixed(3);
  return [
    ...results,
    ["Scrolling: median frame", frame(0.5), ""],
    ["Scrolling: 95th percentile frame", frame(0.95), ""],
  ];
}

await withInstall(0, async ({ url }) => {
  const cookie = await signInNewUser(url);
  const csv = await importOrders(url, cookie, "csv");
  const xlsx = await importOrders(url, cookie, "xlsx");
  const results = [
    ...csv.results,
    ...xlsx.results,
    ...(await withPage(url, cookie, (page) => browse(page, url, xlsx.plantId))),
  ];
  console.log(markdownTable(["100,000 orders", "Seconds", "Longest wait of another request"], results));
  console.log(
    `\nPeak memory of the web server: ${Math.round(peakBytes / 2 ** 20)} MB\n${describeHardware()}`,
  );
});
