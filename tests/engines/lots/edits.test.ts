import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fillingQuantity, moveLot, pinLine, pinLot, putLot, removeLot } from "@/lib/engines/lots/edits.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { lotProblemSchema } from "@/lib/engines/lots/problem.ts";
import { lot, twoLines } from "./two-lines.ts";

const brokenRules = ({ problem, lots }) => evaluateLots(problem, { lots }).violations.map(({ rule }) => rule);
const runningOrder = ({ problem, lots }, line = 0) =>
  evaluateLots(problem, { lots })
    .machines[line].lots.map(({ product, period }) => product + period)
    .join(" ");

describe("in fixed timing", () => {
  const [a, b] = [lot("L1", 1, 1, "A"), lot("L1", 1, 2, "B")];
  const draft = { problem: twoLines("fixed"), lots: [a, b] };

  test("a lot moved onto another swaps with it", () => {
    expect(runningOrder(moveLot(draft, a, b))).toBe("B1 A1");
  });

  test("a move is refused when a line cannot make what it would get", () => {
    expect(moveLot(draft, b, lot("L2", 1, 1))).toEqual({ refusal: "L2 cannot make B." });
    const other = lot("L2", 1, 1, "A");
    expect(moveLot({ ...draft, lots: [b, other] }, other, b).refusal).toMatch(
      /holds B, which L2 cannot make/,
    );
  });

  test("a pin follows its lot through a move and a resize, and goes with it", () => {
    const moved = moveLot(pinLot(draft, a, true), a, lot("L2", 2, 3));
    const resized = putLot(moved, lot("L2", 2, 3, "A", 7));
    expect(resized.problem.pinnedLots).toEqual([lot("L2", 2, 3, "A", 7)]);
    expect(removeLot(resized, resized.place)).toEqual({ problem: draft.problem, lots: [b] });
  });

  test("a pinned line pins the lots that it has and gets, and unpinning undoes that", () => {
    const pinned = pinLine(draft, "L1", true);
    expect(pinned.problem.machines[0].pinned).toBe(true);
    expect(putLot(pinned, lot("L1", 2, 1)).problem.pinnedLots).toHaveLength(3);
    expect(pinLine(pinned, "L1", false)).toEqual(draft);
  });

  test("unpinning a line keeps its frozen work", () => {
    const frozen = { ...draft, problem: { ...draft.problem, frozenPeriods: 1, pinnedLots: [a, b] } };
    expect(pinLine(pinLine(frozen, "L1", true), "L1", false)).toEqual(frozen);
    expect(brokenRules(putLot(frozen, lot("L1", 1, 3)))).toEqual(["frozen"]);
  });

  test("filling a slot leaves room for the changeover", () => {
    // 10 hours, less 2 to change from B, at half an hour a unit.
    expect(fillingQuantity(draft, lot("L1", 1, 3), "A")).toBe(16);
    expect(fillingQuantity(draft, lot("L1", 1, 3), "B")).toBe(20);
  });
});

describe("in flexible timing", () => {
  const lots = [lot("L1", 1, 1, "A"), lot("L1", 1, 2, "B"), lot("L1", 1, 3, "C"), lot("L1", 2, 3, "A")];
  const draft = { problem: twoLines("flexible"), lots };

  test("the other lots make room, and keep their order", () => {
    expect(runningOrder(moveLot(draft, lots[0], lots[2]))).toBe("B1 C1 A1 A2");
    expect(runningOrder(moveLot(draft, lots[2], lots[0]))).toBe("C1 A1 B1 A2");
    expect(runningOrder(moveLot(draft, lots[1], lots[3]))).toBe("A1 C1 B2 A2");
  });

  test("a lot goes at the end even when the last slot is taken", () => {
    const added = putLot(draft, lot("L1", 2, 4, "B"));
    expect(runningOrder(added)).toBe("A1 B1 C1 A2 B2");
    expect(added.place).toEqual({ machine: "L1", period: 2, slot: 3 });
  });

  test("a full period takes no more", () => {
    expect(moveLot(draft, lots[3], lots[0])).toEqual({ refusal: "L1 has no free slot in W1." });
  });
});

test.each(["fixed", "flexible"])(
  "any edits in %s timing leave a sound problem, and pins that are met",
  (timing) => {
    const anyLot = fc
      .tuple(
        fc.constantFrom("L1", "L2"),
        fc.integer({ min: 1, max: 2 }),
        fc.integer({ min: 1, max: 3 }),
        fc.constantFrom("A", "B", "C"),
        fc.nat(9),
      )
      .map((fields) => lot(...fields));
    const edits = {
      put: (draft, one) => putLot(draft, one),
      move: (draft, one, other) => moveLot(draft, one, other),
      remove: (draft, one) => removeLot(draft, one),
      pin: (draft, one, other) => pinLot(draft, one, other.slot > 1),
      pinLine: (draft, one, other) => pinLine(draft, one.machine, other.slot > 1),
    };
    const steps = fc.array(fc.tuple(fc.constantFrom("put", ...Object.keys(edits)), anyLot, anyLot), {
      minLength: 20,
      maxLength: 40,
    });
    const check = (sequence) => {
      let draft = { problem: twoLines(timing), lots: [] };
      for (const [name, one, other] of sequence) {
        const next = edits[name](draft, one, other);
        if (next.refusal) continue;
        const lost = name === "move" ? draft.lots.length - next.lots.length : 0;
        expect([lost, ...brokenRules(next).filter((rule) => rule !== "machine-hours")]).toEqual([0]);
        draft = next;
      }
      expect(lotProblemSchema.parse(draft.problem)).toEqual(draft.problem);
    };
    fc.assert(fc.property(steps, check), { seed: 1, numRuns: 60 });
  },
);
