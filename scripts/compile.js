// Compiles the TypeScript that Node runs directly into dist/, file by file and only where it has changed.
import { existsSync, mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateClient } from "./generate-client.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const folders = ["lib", "worker", "bench", "scripts"];

const keepImports = {
  name: "keep-imports",
  setup(build) {
    build.onResolve({ filter: /./ }, ({ kind, path }) =>
      kind === "entry-point" ? undefined : { path: path.replace(/\.ts$/, ".js"), external: true },
    );
  },
};

/** Node's own recursive listing asks for every file's status, and this runs before each command. */
function listSources(folder) {
  return readdirSync(`${root}${folder}`, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return listSources(path);
    return path.endsWith(".ts") && !path.endsWith(".d.ts") ? path : [];
  });
}

function isStale(source) {
  const output = statSync(`${root}dist/${source.slice(0, -2)}js`, { throwIfNoEntry: false });
  return !output || output.mtimeMs <= statSync(`${root}${source}`).ctimeMs;
}

export async function compile({ database = true } = {}) {
  if (database) generateClient();
  const stale = folders
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap(listSources)
    .filter(isStale);
  if (stale.length === 0) return;

  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: stale,
    outbase: ".",
    outdir: "dist",
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    plugins: [keepImports],
    write: false,
  });
  // Another command may be loading these files right now, so each one appears whole or not at all.
  for (const { path, contents } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await compile();
