import fc from "fast-check";
import { expect, test } from "vitest";
import { OpenTime } from "@/lib/engines/shop/open-time.ts";

const shifts = new OpenTime([
  [1920, 2880],
  [480, 1440],
]);

test("work pauses while the machine is closed, and may end right at a closing", () => {
  expect(shifts.after(400, 80)).toBe(480);
  expect(shifts.after(400, 81)).toBe(1441);
  expect(shifts.after(500, 600)).toBe(3000);
  expect(shifts.before(1500, 60)).toBe(1440);
  expect(shifts.openSpans(400, 3000)).toEqual([
    [400, 480],
    [1440, 1920],
    [2880, 3000],
  ]);
});

test("work of no minutes needs no open time", () => {
  expect(shifts.after(500, 0)).toBe(500);
});

test("round-off does not carry work over the night", () => {
  let time = 479;
  for (let tenth = 0; tenth < 10; tenth++) time = shifts.after(time, 0.1);
  expect(time).toBeCloseTo(480, 6);
});

test("a machine that is shut for ages costs no more than any other", () => {
  expect(new OpenTime([[0, 1e12]]).after(5, 10)).toBe(1e12 + 10);
});

test("it agrees with counting minute by minute", () => {
  const lengths = fc.array(fc.tuple(fc.nat(20), fc.nat(20)), { maxLength: 8 });
  const property = fc.property(
    lengths,
    fc.nat(200),
    fc.integer({ min: 1, max: 80 }),
    (pairs, from, minutes) => {
      let edge = 0;
      const closed = pairs.map(([open, shut]): [number, number] => [(edge += open), (edge += shut)]);
      const isOpen = (minute: number) => !closed.some(([a, b]) => a <= minute && minute < b);
      let [start, end] = [from, from];
      while (!isOpen(start)) start++;
      for (let left = minutes; left > 0; end++) if (isOpen(end)) left--;

      const openTime = new OpenTime(closed);
      expect(openTime.nextOpen(from)).toBe(start);
      expect(openTime.after(from, minutes)).toBe(end);
      expect(openTime.before(end, minutes)).toBe(start);
      expect(openTime.openMinutes(from, end)).toBe(minutes);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
