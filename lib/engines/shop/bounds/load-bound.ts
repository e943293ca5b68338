import { sum } from "../../figures.ts";
import type { ShopModel } from "../model/shop-model.ts";

const MOST_ROUNDS = 600;
const MOST_OPTIONS_TRIED = 2_000_000;

/**
 * A bound on the makespan where steps have a choice of machines. The makespan is at least any weighted mean of
 * the machines' loads, and that mean is least when each step takes the option that weighs least. Any weights give
 * a valid bound; they shift towards the machines that this choice overloads, and so also say how scarce each is.
 */
export function boundLoads({
  operationCount,
  machineCount,
  firstOption,
  machineOf,
  minutes,
  setups,
  isUnlimited,
}: ShopModel): { bound: number; weights: Float64Array } {
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(MOST_OPTIONS_TRIED / minutes.length));
  const lengths = minutes.map((work, option) =>
    isUnlimited[machineOf[option]] ? 0 : work + setups.least[option],
  );
  let weights = new Float64Array(machineCount).fill(1);
  let best = { bound: 0, weights };
  for (let round = 0; round < rounds; round++) {
    const loads = new Float64Array(machineCount);
    const weighed = (option: number): number => weights[machineOf[option]] * lengths[option];
    for (let operation = 0; operation < operationCount; operation++) {
      let chosen = firstOption[operation];
      for (let option = chosen + 1; option < firstOption[operation + 1]; option++) {
        if (weighed(option) < weighed(chosen)) chosen = option;
      }
      loads[machineOf[chosen]] += lengths[chosen];
    }
    const bound = sum(loads.map((load, machine) => load * weights[machine])) / sum(weights);
    if (bound > best.bound) best = { bound, weights };
    const [most, step] = [Math.max(...loads, 1e-9), 0.5 * 0.01 ** (round / rounds)];
    weights = weights.map((weight, machine) => weight * Math.exp(step * (loads[machine] / most - 1)));
  }
  return best;
}
