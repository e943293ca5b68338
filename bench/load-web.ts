// Planners browse a well-used install while a solve runs and many screens follow it.
import { setTimeout as sleep } from "node:timers/promises";
import { systemActor } from "../lib/access/actor.ts";
import type { Kind } from "../lib/engines/kinds.ts";
import { Random } from "../lib/engines/search/random.ts";
import { loadExample } from "../lib/plant/examples/load-example.ts";
import { planPlant } from "../lib/runs/plan-plant.ts";
import { publishPlan } from "../lib/runs/publishing/publish-plan.ts";
import type { Run, RunProgress } from "../lib/runs/run.ts";
import { waitForEnd } from "../lib/runs/watch-run.ts";
import { db } from "../lib/runtime/database.ts";
import { generateShop } from "./generate-shop.ts";
import { withInstall, type Install } from "./load/install.ts";
import { copyRun, signInNewUser } from "./load/seed.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const USERS = 50;
const STREAMS = 200;
const STORED_RUNS = 10_000;
/** A click in the app fetches the page's data and components. A reload also has the server draw them as HTML. */
const WAYS = ["click", "reload"] as const;
type Way = (typeof WAYS)[number];
/** For each way. */
const SECONDS = 40;
const WARM_UP_ROUNDS = 5;
/** How long a planner looks at a page before the next click, in milliseconds. */
const READING = [2000, 6000] as const;
const PLANNED: [example: string, kind: Kind][] = [
  ["silva", "shop"],
  ["workshop", "lots"],
  ["mps", "master"],
  ["lopes", "aggregate"],
];

interface History {
  plantId: string;
  kind: Kind;
  runIds: string[];
}

const PAGES: Record<string, (history: History, random: Random) => string> = {
  Plants: () => "/",
  "Plant overview": ({ plantId }) => `/plants/${plantId}`,
  "Data table": ({ plantId }) => `/plants/${plantId}/data/products`,
  "Plan launcher": ({ plantId, kind }) => `/plants/${plantId}/plan/${kind}`,
  "Runs of a plant": ({ plantId }) => `/plants/${plantId}/runs`,
  "All runs": () => "/runs",
  "A plan": ({ runIds }, random) => `/runs/${random.pick(runIds)}`,
};

const random = new Random(1);
const answers: { page: string; way: Way; milliseconds: number }[] = [];
const delays: number[] = [];
const errors: string[] = [];

async function makeHistory([exampleId, kind]: [string, Kind]): Promise<History> {
  const actor = systemActor("Benchmark");
  const { id: plantId } = await loadExample({ actor, exampleId });
  const run = await planPlant({ actor, plantId, kind, settings: { seconds: 2 } });
  await waitForEnd(run, 120_000);
  await publishPlan({ actor, runId: run.id, replaces: null });
  return { plantId, kind, runIds: await copyRun(run.id, STORED_RUNS / PLANNED.length) };
}

async function open(url: string, cookie: string, way: Way): Promise<number> {
  const began = performance.now();
  const isClick = way === "click";
  try {
    const headers: Record<string, string> = isClick ? { cookie, rsc: "1" } : { cookie };
    const response = await fetch(isClick ? `${url}?_rsc` : url, { headers, redirect: "manual" });
    // A page that fails after its first bytes still answers 200, and has the number of the fault inside.
    const failed = /data-dgst="\d|:E\{"digest"/.test(await response.text());
    if (response.status !== 200 || failed) errors.push(`${url}: ${response.status}`);
  } catch (error) {
    errors.push(`${url}: ${String(error)}`);
  }
  return performance.now() - began;
}

async function browse(url: string, cookie: string, histories: History[]): Promise<void> {
  const began = Date.now();
  await sleep(random.below(READING[1]));
  for (const [index, way] of WAYS.entries()) {
    while (Date.now() < began + 1000 * SECONDS * (index + 1)) {
      const [page, pathOf] = random.pick(Object.entries(PAGES));
      const milliseconds = await open(url + pathOf(random.pick(histories), random), cookie, way);
      answers.push({ page, way, milliseconds });
      await sleep(random.between(...READING));
    }
  }
}

/** Returns when each change arrived, and how far into the solve it was made. */
async function follow(response: Response): Promise<{ arrived: number; seconds: number }[]> {
  const changes: { arrived: number; seconds: number }[] = [];
  let [unread, ended] = ["", false];
  const decoder = new TextDecoder();
  for await (const chunk of response.body as unknown as AsyncIterable<Uint8Array>) {
    const events = (unread + decoder.decode(chunk, { stream: true })).split("\n\n");
    unread = events.pop() ?? "";
    for (const event of events.filter((text) => text.includes("data: "))) {
      const { seconds, objective } = JSON.parse(event.split("data: ")[1]) as RunProgress;
      ended = event.startsWith("event: end");
      if (objective !== null && seconds !== changes.at(-1)?.seconds)
        changes.push({ arrived: Date.now(), seconds });
    }
  }
  if (!ended) errors.push("A stream broke before its run ended.");
  // The first event only tells the state at the time of joining.
  return changes.slice(1);
}

async function measure({ url, call }: Install): Promise<void> {
  const histories: History[] = [];
  for (const planned of PLANNED) histories.push(await makeHistory(planned));
  await db().$executeRaw`ANALYZE`;
  const cookies: string[] = [];
  while (cookies.length < USERS) cookies.push(await signInNewUser(url));
  // A server that has been in use has loaded and compiled each page's code.
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    const paths = histories.flatMap((history) =>
      Object.values(PAGES).map((pathOf) => pathOf(history, random)),
    );
    for (const path of paths) await Promise.all(WAYS.map((way) => open(url + path, cookies[0], way)));
  }

  const problem = generateShop({ orders: 100, machines: 10 });
  const { id } = await call<Run>("/api/v1/runs", { problem, seconds: WAYS.length * SECONDS + 6 });
  const streams = [];
  for (let stream = 0; stream < STREAMS; stream++) {
    const headers = { cookie: cookies[stream % USERS] };
    streams.push(follow(await fetch(`${url}/api/v1/runs/${id}/events`, { headers })));
  }
  await Promise.all(cookies.map((cookie) => browse(url, cookie, histories)));
  const changes = (await Promise.all(streams)).flat();
  // The solver's clock starts a little after the run's, so this overstates each delay.
  const started = Date.parse((await call<Run>(`/api/v1/runs/${id}`)).startedAt ?? "");
  for (const { arrived, seconds } of changes) delays.push(arrived - started - 1000 * seconds);
}

function summarise(label: string, values: number[]): string[] {
  const sorted = values.toSorted((a, b) => a - b);
  const percentile = (share: number): string => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0);
  return [label, String(values.length), percentile(0.5), percentile(0.95), percentile(1)];
}

await withInstall(1, measure);
const timesOf = (way: Way, page?: string): number[] =>
  answers
    .filter((answer) => answer.way === way && (page === undefined || answer.page === page))
    .map(({ milliseconds }) => milliseconds);
console.log(
  `${describeHardware()}; ${USERS} users, ${STREAMS} streams, ${STORED_RUNS} stored runs, ${SECONDS} s each way.\n`,
);
console.log(
  markdownTable(
    ["", "Count", "Median (ms)", "95% (ms)", "Worst (ms)"],
    [
      ...Object.keys(PAGES).map((page) => summarise(page, timesOf("click", page))),
      ...WAYS.map((way) => summarise(`All pages, by ${way}`, timesOf(way))),
      summarise("Progress, solver to client", delays),
    ],
  ),
);
console.log([`\n${errors.length} errors.`, ...errors.slice(0, 10)].join("\n"));
process.exitCode = errors.length > 0 ? 1 : 0;
