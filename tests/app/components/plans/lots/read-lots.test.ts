import fc from "fast-check";
import { expect, test } from "vitest";
import { readLots, writeLots } from "@/app/components/plans/lots/own-plan/read-lots.ts";
import { defaultContext } from "@/lib/plant/plan-context.ts";
import { lot, twoLines } from "@/tests/engines/lots/two-lines.ts";

function read(text, { timing = "fixed", context = {}, decimal = undefined } = {}) {
  const problem = twoLines(timing);
  return readLots({ text, problem, context: { ...defaultContext(problem), ...context }, decimal });
}
const faultsOf = (text, options) =>
  read(text, options).faults.map(({ row, message }) => `${row}: ${message}`);

/** Three shifts on each of 3 and 4 March, the last of which begins on the next day in UTC. */
const shifts = {
  dated: true,
  timeZone: "America/Sao_Paulo",
  slots: [3, 4].flatMap((day) =>
    [6, 14, 22].map((hour) => ({
      label: `${day} Mar ${hour}:00`,
      start: new Date(Date.UTC(2027, 2, day, hour + 3)).toISOString(),
    })),
  ),
};

test.each([
  ["tabs", "L1\tW2\t3\tB\t1250.5"],
  ["commas and quotes", 'L1, W2, 3, B,"1,250.5"\r\n'],
  ["semicolons and a decimal comma", "\n;;;;\nl1;2;3;b;1.250,5"],
  ["headings in another order", "Qty\tNote\tProduct\tSlot\tWeek\tMachine\n1 250,5\trush\tB\t3\tW2\tL1"],
  ["Portuguese headings", "Máquina;Período;Turno;Produto;Quantidade\nL1;W2;3;B;1250,5"],
])("reads %s", (_, text) => {
  expect(read(text)).toEqual({ lots: [lot("L1", 2, 3, "B", 1250.5)], faults: [], ambiguous: false });
});

test("finds lines and products by name, unless two share it", () => {
  const context = {
    names: { machines: { L1: "Filler" }, products: { A: "Soap", B: "Soap", C: "Gel" }, teams: {} },
  };
  expect(read("filler,W1,1,Gel,4", { context }).lots).toEqual([lot("L1", 1, 1, "C", 4)]);
  expect(faultsOf("L1,W1,1,Soap,4", { context })).toEqual([
    '1: more than one product is called "Soap": use its code',
  ]);
});

test("asks about 1.250, unless another row shows the decimal mark", () => {
  const text = "L1;W1;1;A;1.250";
  expect(read(text)).toMatchObject({ lots: [], ambiguous: true });
  expect(read(text, { decimal: "comma" }).lots[0].quantity).toBe(1250);
  expect(read(`${text}\nL1;W1;2;A;2.5`).lots[0].quantity).toBe(1.25);
});

test("takes a date and a shift on the plant's clock", () => {
  const context = shifts;
  expect(read("Line,Date,Shift,Product,Quantity\nL1,04/03/2027,3,A,2", { context }).lots).toEqual([
    lot("L1", 2, 3),
  ]);
  expect(faultsOf("L1,2027-03-04,A,2\nL1,2027-03-09,A,2", { context })).toEqual([
    "1: 2027-03-04 has 3 shifts: add a Shift column",
    '2: "2027-03-09" is not a day from 2027-03-03 to 2027-03-04',
  ]);
});

test("in flexible timing, rows without a slot run in their order", () => {
  const { lots } = read("L1,W1,B,2\nL2,W1,A,2\nL1,W1,A,2", { timing: "flexible" });
  expect(lots).toEqual([lot("L1", 1, 1, "B"), lot("L2", 1, 1), lot("L1", 1, 2)]);
});

test("names the row and the cause of each fault", () => {
  const rows = [
    "L9,W1,1,A,2",
    "L2,W1,1,B,2",
    "",
    "L1,W1,4,A,2",
    "L1,W1,1,A,-2",
    "L1,W1,2,A,2",
    "L1,W1,2,B,2",
    "L1,W1,3,A,1,250",
  ];
  expect(faultsOf(rows.join("\n"))).toEqual([
    '1: there is no line "L9"',
    "2: L2 cannot make B",
    '4: the slot must be from 1 to 3, not "4"',
    '5: "-2" is not a quantity of 0 or more',
    "7: row 6 already has that slot of L1",
    "8: there are 6 cells where 5 were expected",
  ]);
});

test("reads back what it writes, and never throws", () => {
  const check = (thousandths, noise) => {
    const lots = [lot("L1", 2, 1, "C", thousandths / 1000)];
    expect(read(writeLots(twoLines("fixed"), lots)).lots).toEqual(lots);
    expect(read(noise).lots).toEqual([]);
  };
  fc.assert(fc.property(fc.nat(2_000_000), fc.string({ unit: fc.constantFrom(...'L1W",;\t\n ') }), check), {
    seed: 1,
  });
});
