// Runs before each test file, which shares its process with the files before it.
import { vi } from "vitest";
import { pointAt } from "./environment.ts";

const atFirst = ((globalThis as { firstEnvironment?: object }).firstEnvironment ??= { ...process.env });
for (const name of Object.keys(process.env)) if (!(name in atFirst)) delete process.env[name];
Object.assign(process.env, atFirst);
vi.useRealTimers();
// Tests make their own servers, whatever the shell points at.
await pointAt({ DATABASE_URL: "", REDIS_URL: "" });
