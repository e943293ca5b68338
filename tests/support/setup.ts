import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { Cluster } from "../../lib/runtime/postgres/cluster.ts";
import { compile } from "../../scripts/compile.js";

declare module "vitest" {
  interface ProvidedContext {
    runFolder: string;
  }
}

export async function setup(project: TestProject) {
  // Solver threads and child processes run the compiled code.
  await compile();
  // The first test that needs PostgreSQL starts it in this folder, and it serves the rest of the run.
  const folder = mkdtempSync(join(tmpdir(), "takt-tests-"));
  project.provide("runFolder", folder);
  return async () => {
    await new Cluster(folder).stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
