import { expect, test } from "vitest";
import { parseProblem } from "@/lib/engines/documents.ts";
import { exampleDocument } from "../../support/examples.ts";

function faultOf(change: (document: ReturnType<typeof exampleDocument>) => unknown) {
  const document = exampleDocument("shop", "edge-pin-gap");
  change(document);
  return () => parseProblem(document);
}

test("a parsed problem parses again to the same", () => {
  const problem = parseProblem(exampleDocument("shop", "edge-changeover"));
  expect(parseProblem(problem)).toEqual(problem);
});

test.each<[string, Parameters<typeof faultOf>[0]]>([
  ['orders[1].id: duplicate id "A"', (p) => (p.orders[1].id = "A")],
  [
    'orders[0].operations[0].options[0].machine: unknown machine "M9"',
    (p) => (p.orders[0].operations[0].options[0].machine = "M9"),
  ],
  ["orders[0].operations[0].options[0].minutes:", (p) => (p.orders[0].operations[0].options[0].minutes = -1)],
  [
    'options[1].machine: machine "M1" is listed twice',
    (p) => p.orders[0].operations[0].options.push({ machine: "M1", minutes: 1 }),
  ],
  ["orders[0].operations: needs at least one step", (p) => (p.orders[0].operations = [])],
  ["orders[0].dew: unknown field", (p) => (p.orders[0].dew = 5)],
  ["objective.lateness: unknown field", (p) => (p.objective.lateness = 1)],
  ["objective: needs a weight", (p) => (p.objective = {})],
  ["machines[0].closed[0]: ends at 5", (p) => (p.machines[0].closed = [[10, 5]])],
  [
    "machines[0].closed[0]: overlaps",
    (p) =>
      (p.machines[0].closed = [
        [10, 30],
        [0, 20],
      ]),
  ],
  [
    'pin.machine: machine "M2" is not among',
    (p) => (p.machines.push({ id: "M2" }), (p.orders[2].operations[0].pin.machine = "M2")),
  ],
])("refuses with %s", (message, change) => {
  expect(faultOf(change)).toThrow(message);
});
