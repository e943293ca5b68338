// Finds every page, route and server action from the sources, so that a new one is walked without being listed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { packagePath } from "@/lib/runtime/paths.ts";
import { settings } from "@/lib/runtime/settings.ts";

const APP = packagePath("app");
const files = readdirSync(APP, { recursive: true, encoding: "utf8" }).filter((file) => /\.tsx?$/.test(file));
const source = (file: string) => readFileSync(join(APP, file), "utf8");

/** `(app)/runs/[runId]/page.tsx` is at `/runs/[runId]`. */
function pathOf(file: string) {
  const folders = file.split("/").slice(0, -1);
  return `/${folders.filter((folder) => folder && !folder.startsWith("(")).join("/")}`;
}

export function discoverPages() {
  return files.filter((file) => /(^|\/)page\.tsx$/.test(file)).map(pathOf);
}

export function discoverRoutes() {
  return files
    .filter((file) => file.endsWith("/route.ts"))
    .flatMap((file) =>
      [...source(file).matchAll(/(?:const|function|as) (GET|HEAD|POST|PUT|PATCH|DELETE)\b/g)].map(
        ([, method]) => ({
          name: `${method} ${pathOf(file)}`,
          method,
          path: pathOf(file),
        }),
      ),
    );
}

export function discoverActions() {
  return files
    .filter((file) => /^["']use server["']/m.test(source(file)))
    .flatMap((file) => {
      const { code } = transformSync(source(file), { loader: "ts" });
      return [...code.matchAll(/export async function (\w+)\(([^)]*)\)/g)].map(([, name, list]) => ({
        name,
        file: `app/${file}`,
        parameters: list
          .replace(/\{[^}]*\}/g, "object")
          .split(",")
          .map((parameter) => parameter.split("=")[0].trim())
          .filter(Boolean),
      }));
    });
}

interface ManifestEntry {
  exportedName: string;
  filename: string;
  workers: Record<string, unknown>;
}

/** The actions that the build serves, each with its id and a page that it can be posted to. */
export function builtActions() {
  const file = packagePath(settings().TAKT_WEB_BUILD, "server", "server-reference-manifest.json");
  const entries = Object.entries<ManifestEntry>(JSON.parse(readFileSync(file, "utf8")).node);
  return entries.map(([id, { exportedName, filename, workers }]) => ({
    id,
    name: exportedName,
    file: filename,
    page: pathOf(Object.keys(workers)[0].replace(/^app/, "")),
  }));
}
