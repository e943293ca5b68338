import { afterEach, expect, it, vi } from "vitest";
import { remembered } from "@/lib/runtime/remembered.ts";

afterEach(() => vi.useRealTimers());

it("keeps an answer until its version changes or a quarter hour passes, and never a failure", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  let calls = 0;
  const ask = (version: string) => remembered("count", version, async () => ++calls);
  expect([await ask("a"), await ask("a"), await ask("b")]).toEqual([1, 1, 2]);
  vi.advanceTimersByTime(14 * 60_000);
  expect(await ask("b")).toBe(2);
  vi.advanceTimersByTime(60_000);
  expect(await ask("b")).toBe(3);
  await expect(remembered("count", "c", () => Promise.reject(new Error("lost")))).rejects.toThrow("lost");
  expect(await ask("c")).toBe(4);
});
