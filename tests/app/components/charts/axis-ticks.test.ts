import { expect, test } from "vitest";
import { axisTicks } from "@/app/components/charts/axis-ticks.ts";

test.each([
  [0, 235, false, [0, 50, 100, 150, 200, 250]],
  [-12, 60.0000001, false, [-20, 0, 20, 40, 60]],
  [0.1, 0.35, false, [0.1, 0.15, 0.2, 0.25, 0.3, 0.35]],
  [0, 2, true, [0, 1, 2]],
  [40, 40, false, [40, 50]],
  [Infinity, -Infinity, false, [0, 1]],
])("from %d to %d", (least, most, whole, ticks) => {
  expect(axisTicks(least, most, whole)).toEqual(ticks);
});
