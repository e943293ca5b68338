// A machine does one thing at a time.
import { sumOf, type Variable } from "../../milp/model.ts";
import { NONE } from "../model/shop-model.ts";
import type { ShopMilp } from "./variables.ts";

/**
 * Where setups depend on the sequence, Silva's variables say which operation comes right after which.
 * Elsewhere it is enough to say which of two comes first: the same schedules, and far quicker to solve.
 */
export function shareMachines(milp: ShopMilp): void {
  const { shop, model } = milp;
  const setupTerms = milp.setup.map((setup): [Variable, number][] => [[setup, -1]]);
  const precedenceOf = precedenceVariables(milp);
  for (const [machine, options] of shop.optionsOn.entries()) {
    if (options.some((option) => shop.setups.mean[option] > shop.setups.least[option] + 1e-12)) {
      chainOptions(milp, options);
    } else {
      if (!shop.isUnlimited[machine]) orderPairs(milp, options, precedenceOf);
      for (const option of options) {
        setupTerms[shop.operationOf[option]].push([milp.chosen[option], shop.setups.least[option]]);
      }
    }
  }
  for (const { from, to, variable } of milp.successions) {
    setupTerms[shop.operationOf[to]].push([variable, shop.setups.between(from, to)]);
  }
  for (const terms of setupTerms) model.equal(terms, 0);
}

type PrecedenceOf = (first: number, second: number) => Variable;

/** One variable for each pair of operations, however many machines they share. `first` is the lower number. */
function precedenceVariables({ shop, model, precedences }: ShopMilp): PrecedenceOf {
  const known = new Map<number, Variable>();
  return (first, second) => {
    const key = first * shop.operationCount + second;
    let variable = known.get(key);
    if (variable === undefined) {
      known.set(key, (variable = model.binary()));
      precedences.push({ first, second, variable });
      if (shop.orderOf[first] === shop.orderOf[second]) model.fix(variable, 1);
    }
    return variable;
  };
}

/** The second operation's setup waits for the first one's end, if all of `when` are 1 and all of `unless` are 0. */
function follow(
  milp: ShopMilp,
  first: number,
  second: number,
  when: Variable[],
  unless: Variable[] = [],
): void {
  const { model, start, end, setup, turn, horizon, shop } = milp;
  const require = (terms: [Variable, number][], least: number, big: number): void => {
    model.atLeast([...terms, ...sumOf(when, -big), ...sumOf(unless, big)], least - big * when.length);
  };
  require([[start[second], 1], ...sumOf([setup[second], end[first]], -1)], 0, horizon);
  if (turn !== start) require([[turn[second], 1], ...sumOf([turn[first]], -1)], 1, shop.operationCount + 1);
}

/** The options of consecutive steps that `keepTogether` ties if both are chosen. */
function tiedPairs({ shop }: ShopMilp, options: readonly number[]): [number, number][] {
  if (!shop.keepTogether) return [];
  return options
    .slice(1)
    .map((option, at): [number, number] => [options[at], option])
    .filter(([first, second]) => shop.nextStep[shop.operationOf[first]] === shop.operationOf[second]);
}

function orderPairs(milp: ShopMilp, options: readonly number[], precedenceOf: PrecedenceOf): void {
  const { shop, model, chosen } = milp;
  const precedence = (a: number, b: number): Variable =>
    precedenceOf(shop.operationOf[Math.min(a, b)], shop.operationOf[Math.max(a, b)]);
  options.forEach((a, at) => {
    for (const b of options.slice(at + 1)) {
      follow(milp, shop.operationOf[a], shop.operationOf[b], [chosen[a], chosen[b], precedence(a, b)]);
      follow(milp, shop.operationOf[b], shop.operationOf[a], [chosen[a], chosen[b]], [precedence(a, b)]);
    }
  });
  for (const [a, b] of tiedPairs(milp, options)) {
    for (const other of options.filter((option) => option !== a && option !== b)) {
      const allHere = sumOf([chosen[a], chosen[b], chosen[other]]);
      for (const sign of [1, -1]) {
        model.atMost([[precedence(a, other), sign], [precedence(b, other), -sign], ...allHere], 3);
      }
    }
  }
}

function chainOptions(milp: ShopMilp, options: readonly number[]): void {
  const { shop, model, chosen } = milp;
  const orderOf = (option: number): number => shop.orderOf[shop.operationOf[option]];
  const arcs = [NONE, ...options].flatMap((from) =>
    options
      .filter((to) => from === NONE || orderOf(from) !== orderOf(to) || from < to)
      .map((to) => ({ from, to, variable: model.binary() })),
  );
  const total = (side: "from" | "to", option: number): [Variable, number][] =>
    sumOf(arcs.filter((arc) => arc[side] === option).map(({ variable }) => variable));
  model.atMost(total("from", NONE), 1);
  for (const option of options) {
    model.equal([...total("to", option), [chosen[option], -1]], 0);
    model.atMost([...total("from", option), [chosen[option], -1]], 0);
  }
  const tied = new Map(tiedPairs(milp, options));
  for (const arc of arcs) {
    const { from, to, variable } = arc;
    milp.successions.push(arc);
    if (from !== NONE) follow(milp, shop.operationOf[from], shop.operationOf[to], [variable]);
    if (tied.get(from) === to) model.atMost([...sumOf([chosen[from], chosen[to]]), [variable, -1]], 1);
  }
}
