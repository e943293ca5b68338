import { expect, it } from "vitest";
import { mapYielding } from "@/lib/runs/map-yielding.ts";

it("lets waiting work run between items", async () => {
  let served = false;
  setImmediate(() => (served = true));
  expect(await mapYielding([1, 2], () => served)).toEqual([false, true]);
});
