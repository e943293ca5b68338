import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    globalSetup: ["tests/support/setup.ts"],
    // Tests make their own servers, whatever the shell points at.
    env: { DATABASE_URL: "", REDIS_URL: "", TAKT_URL: "", TAKT_LOG_LEVEL: "error" },
    include: ["tests/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
