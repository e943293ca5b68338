import { vi } from "vitest";

/** Polls until `check` returns something truthy without throwing. The wait is long, for a loaded machine. */
export function eventually<Value>(check: () => Value | Promise<Value>, timeout = 90_000) {
  return vi.waitFor(
    async () => {
      const value = await check();
      if (!value) throw new Error(`Still waiting for ${check}`);
      return value as NonNullable<Value>;
    },
    { timeout, interval: 50 },
  );
}
