import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * The folder of Takt's package.json, from lib/, from dist/lib/ and from the web app's bundles alike.
 * A bundle knows only where it was built, so the server that loads it passes the folder on.
 */
export function packageRoot(): string {
  if (process.env.TAKT_PACKAGE_ROOT) return process.env.TAKT_PACKAGE_ROOT;
  const above = dirname(dirname(dirname(fileURLToPath(import.meta.url))));
  return existsSync(join(/* turbopackIgnore: true */ above, "package.json")) ? above : dirname(above);
}

/** A file that ships with Takt, such as `packagePath("examples", "plants")`. */
export function packagePath(...parts: string[]): string {
  return join(/* turbopackIgnore: true */ packageRoot(), ...parts);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string }).version;
}
