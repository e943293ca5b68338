import { expect, test } from "vitest";
import { layOutLine } from "@/app/components/plans/lots/board-layout.ts";
import { moveTarget, openBuckets, placeAlong } from "@/app/components/plans/lots/board-moves.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { lot, twoLines } from "@/tests/engines/lots/two-lines.ts";

const lots = [lot("L1", 1, 2, "A", 4), lot("L1", 1, 3, "A", 30), lot("L1", 2, 1, "A"), lot("L1", 2, 2, "B")];

function walk(timing, free) {
  const stops = [];
  let place = lots[0];
  while ((place = placeAlong({ problem: twoLines(timing), lots }, place, 1, free)))
    stops.push(`${place.period}.${place.slot}`);
  return stops.join(" ");
}

test("the cursor stops at every slot in fixed timing, and at every lot in flexible", () => {
  expect(walk("fixed", false)).toBe("1.3 2.1 2.2 2.3");
  expect(walk("flexible", false)).toBe("1.3 2.1 2.2");
  expect(walk("flexible", true)).toBe("1.3 1.4 2.1 2.2 2.3");
});

test("an arrow sends a lot to the end of the period before, or to a line that can make it", () => {
  const draft = { problem: twoLines("flexible"), lots };
  const target = (index, row, column) => moveTarget(draft, lots[index], { row, column }, ["L1", "L2"]);
  expect(target(2, 0, -1)).toEqual({ machine: "L1", period: 1, slot: 4 });
  expect(target(2, 1, 0)).toEqual({ machine: "L2", period: 2, slot: 1 });
  expect(target(3, 1, 0)).toBeUndefined();
  expect(target(0, 0, -1)).toBeUndefined();
});

test("neighbouring lots of a product share a label within a period, and an overfull slot still fits its cell", () => {
  const cells = layOutLine(evaluateLots(twoLines("fixed"), { lots }).machines[0], [0, 1, 2, 3, 4, 5], true);
  const single = { slots: 1, quantity: 2 };
  expect(cells.map(({ campaign }) => campaign)).toEqual([
    undefined,
    { slots: 2, quantity: 34 },
    undefined,
    single,
    single,
    undefined,
  ]);
  expect(cells.map(({ scale }) => scale)).toEqual([10, 10, 15, 10, 10, 10]);
});

test("slots in which every line is closed are skipped, unless they hold a lot", () => {
  const problem = twoLines("fixed");
  for (const machine of problem.machines) machine.hours = [0, 0, 10, 0, 0, 10];
  const draft = { problem, lots: [lots[0], lots[1]] };
  expect(openBuckets(draft)).toEqual([1, 2, 5]);
  expect(moveTarget(draft, lots[1], { row: 0, column: 1 }, [])).toEqual({
    machine: "L1",
    period: 2,
    slot: 3,
  });
});
