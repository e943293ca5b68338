// Installs the last commit outside the checkout, from `npm pack`, from a git URL and as the Dockerfile does, and uses each as a user would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { packageRoot } from "../lib/runtime/paths.ts";
import { startServer } from "./takt-process.ts";

const QUIET = ["--no-audit", "--no-fund", "--loglevel=error"];
const EXAMPLE = "node_modules/takt/examples/problems/aggregate/lopes-00.json";
const EXAMPLE_OPTIMUM = "2887066.40";

const LIBRARY_USER = `
  import { readFileSync } from "node:fs";
  import { evaluate, solve, type Evaluation } from "takt";
  const problem: unknown = JSON.parse(readFileSync("${EXAMPLE}", "utf8"));
  const evaluation: Evaluation = evaluate(problem, await solve(problem, { seconds: 60 }));
  // @ts-expect-error The options have types.
  void (() => solve(problem, { seconds: "ten" }));
  console.log(evaluation.objective.toFixed(2));`;

// A user's shell has none of what `npm run` adds, and no database of ours.
const UNSET = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^(npm_(?!config_)|INIT_CWD|DATABASE_URL|REDIS_URL|TAKT_)/.test(name))
    .map((name) => [name, undefined]),
);

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, {
    cwd,
    env: { ...process.env, ...UNSET },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
  });
}

function pack(scratch: string): string {
  run(scratch, "git", "clone", packageRoot(), "clone");
  run(join(scratch, "clone"), "npm", "ci", ...QUIET);
  run(join(scratch, "clone"), "npm", "pack", "--pack-destination", scratch, ...QUIET);
  // Nothing may lean on the folder where it was built.
  rmSync(join(scratch, "clone"), { recursive: true });
  const file = join(scratch, readdirSync(scratch).filter((name) => name.endsWith(".tgz"))[0]);
  console.log(`Packed ${(statSync(file).size / 2 ** 20).toFixed(1)} MB.`);
  return file;
}

function checkLibrary(project: string): void {
  const modules = join(packageRoot(), "node_modules");
  writeFileSync(join(project, "use.mts"), LIBRARY_USER);
  const types = ["--types", "node", "--typeRoots", join(modules, "@types")];
  run(project, join(modules, ".bin", "tsc"), "use.mts", "--strict", "--module", "nodenext", ...types);
  assert.equal(run(project, process.execPath, "use.mjs").trim(), EXAMPLE_OPTIMUM);
}

async function checkServer(project: string, takt: string): Promise<void> {
  const server = await startServer({ takt, cwd: project, env: UNSET });
  try {
    const page = await (await fetch(server.link)).text();
    const script = /src="(\/_next\/static\/[^"]+)"/.exec(page)?.[1];
    assert.match(page, /administrator/);
    assert.equal((await fetch(server.url + script)).status, 200);

    const headers = { authorization: `Bearer ${run(project, takt, "token", "--role", "admin").trim()}` };
    const body = `{"seconds": 60, "problem": ${readFileSync(join(project, EXAMPLE), "utf8")}}`;
    const { id } = await (await fetch(`${server.url}/api/v1/runs`, { method: "POST", headers, body })).json();
    let answer = { status: "queued", objective: 0 };
    for (let tries = 0; tries < 240 && ["queued", "running"].includes(answer.status); tries++) {
      await sleep(500);
      answer = await (await fetch(`${server.url}/api/v1/runs/${id}`, { headers })).json();
    }
    assert.equal(answer.objective.toFixed(2), EXAMPLE_OPTIMUM);
    assert.equal((await fetch(`${server.url}/files/templates/example`, { headers })).status, 200);
  } finally {
    await server.stop();
  }
}

async function check(project: string, install: (project: string) => void): Promise<void> {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  install(project);
  const takt = join(project, "node_modules", ".bin", "takt");
  const plan = JSON.parse(run(project, takt, "solve", EXAMPLE, "--time", "60"));
  assert.equal(plan.objective.toFixed(2), EXAMPLE_OPTIMUM);
  checkLibrary(project);
  await checkServer(project, takt);
}

/** Each installs Takt into the project's `node_modules`. */
const sources: Record<string, (project: string) => void> = {
  pack: (project) => run(project, "npm", "install", tarball(), ...QUIET),
  git: (project) => run(project, "npm", "install", `git+${pathToFileURL(packageRoot())}`, ...QUIET),
  image(project) {
    const takt = join(project, "node_modules", "takt");
    for (const folder of [takt, join(project, "node_modules", ".bin")])
      mkdirSync(folder, { recursive: true });
    run(takt, "tar", "-xzf", tarball(), "--strip-components=1");
    copyFileSync(join(packageRoot(), "package-lock.json"), join(takt, "package-lock.json"));
    run(takt, "npm", "run", "install-runtime");
    symlinkSync(join(takt, "bin", "takt.js"), join(project, "node_modules", ".bin", "takt"));
    assert.ok(!existsSync(join(takt, "node_modules", "prisma")), "The image holds development tools.");
  },
};
let packed: string | undefined;
const tarball = (): string => (packed ??= pack(scratch));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sources);
const scratch = mkdtempSync(join(tmpdir(), "takt-install-"));
try {
  for (const name of chosen) {
    assert.ok(Object.hasOwn(sources, name), `Choose from ${Object.keys(sources).join(", ")}.`);
    await check(join(scratch, name), sources[name]);
    console.log(`Installed from ${name}: the command, the library with its types, and the server work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
