import { closeConnections } from "@/lib/runtime/singleton.ts";

/**
 * Points this process and its children at other servers. Settings are read once and kept, and a late log line from the
 * last server is enough to read them, so they are dropped only after the change.
 */
export async function pointAt(servers: { DATABASE_URL?: string; REDIS_URL?: string }) {
  Object.assign(process.env, servers);
  await closeConnections();
}
