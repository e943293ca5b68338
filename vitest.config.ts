import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    globalSetup: ["tests/support/setup.ts"],
    env: { TAKT_URL: "", TAKT_LOG_LEVEL: "error" },
    setupFiles: ["tests/support/start-clean.ts"],
    // Files share their worker's modules, and with them its server and its compiled HiGHS.
    isolate: false,
    include: ["tests/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
