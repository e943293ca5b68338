import { defineConfig } from "prisma/config";

// Prisma would download a schema engine that generating the client never runs, so any executable will do.
process.env.PRISMA_SCHEMA_ENGINE_BINARY ??= process.execPath;

export default defineConfig({ schema: "prisma/schema", migrations: { path: "prisma/migrations" } });
