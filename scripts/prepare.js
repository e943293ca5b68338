// Builds what the package ships. npm runs this for `npm pack` and for an install from git.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { compile } from "./compile.js";

const root = resolve(fileURLToPath(new URL("..", import.meta.url)));

// npm also runs it after a plain install in a checkout, where each command builds what it needs when it needs it.
const { npm_command: command, INIT_CWD: startedIn = "", _PACOTE_NO_PREPARE_: fromGit } = process.env;
const isCheckoutInstall = ["install", "ci"].includes(command) && startedIn.startsWith(root) && !fromGit;

if (!isCheckoutInstall) {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await compile();
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { cwd: root, stdio: "inherit" });
  const { buildWebApp } = await import("../dist/lib/runtime/web/build-web-app.js");
  await buildWebApp();
}
