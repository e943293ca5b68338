// A bound on weighted tardiness plus flow time.
//
// An order cannot complete before any of its operations has ended and its tail has passed. So its cost is at
// least any weighted mean of those times. Once each order's weight is shared out among its operations and those of the parts that feed it, the pools
// no longer interact, and each is solved exactly by Smith's ratio rule on mean busy times. Any sharing gives a
// valid bound; multiplicative updates move the shares towards the operations that are held up most.
import type { ShopModel } from "../model/shop-model.ts";
import type { Pool } from "./pool.ts";
import { leastGap, type RouteTimes } from "./route-times.ts";

/** One order's part in one term: `price` for each minute from `origin` to its completion, or to `floor` if later. */
interface Claim {
  price: number;
  origin: number;
  floor: number;
  /** Places in the table of all pieces. `shares` has one more entry, for the floor. */
  pieces: number[];
  /** For each of them, the least time from its end to the order's completion. */
  tails: number[];
  shares: Float64Array;
}

const MOST_ROUNDS = 400;
const MOST_PIECE_RUNS = 400_000;

export function boundSums(model: ShopModel, routes: RouteTimes, pools: readonly Pool[]): number {
  const pieceOperations = pools.flatMap((pool) => [...pool.operations]);
  const claims = claimsOf(model, routes, pieceOperations);
  const weights = new Float64Array(pieceOperations.length);
  const completions = new Float64Array(pieceOperations.length);
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(MOST_PIECE_RUNS / (1 + pieceOperations.length)));
  let best = claims.reduce((total, { price, origin, floor }) => total + price * (floor - origin), 0);
  for (let round = 0; round < rounds && claims.length > 0; round++) {
    weights.fill(0);
    for (const { price, pieces, shares } of claims)
      pieces.forEach((piece, at) => (weights[piece] += price * shares[at]));
    runPools(pools, weights, completions);
    const step = 2 * 0.02 ** (round / rounds);
    best = Math.max(
      best,
      claims.reduce((total, claim) => total + settle(claim, completions, step), 0),
    );
  }
  return best;
}

function claimsOf(model: ShopModel, routes: RouteTimes, pieceOperations: readonly number[]): Claim[] {
  const piecesOf = Array.from(model.due, (): number[] => []);
  const { finalOrder, tail } = assembliesOf(model);
  pieceOperations.forEach((operation, piece) => {
    const order = model.orderOf[operation];
    piecesOf[order].push(piece);
    if (finalOrder[operation] !== order) piecesOf[finalOrder[operation]].push(piece);
  });
  return piecesOf.flatMap((pieces, order) => {
    const earliest = routes.earliestEnd[model.lastStep(order)];
    const tails = pieces.map((piece) => {
      const operation = pieceOperations[piece];
      return model.orderOf[operation] === order ? routes.tail[operation] : tail[operation];
    });
    const claim = (rate: number, origin: number): Claim => ({
      price: rate * model.weight[order],
      origin,
      floor: Math.max(origin, earliest),
      pieces,
      tails,
      shares: new Float64Array(pieces.length + 1).fill(1 / (pieces.length + 1)),
    });
    const terms = [
      claim(model.goal.tardiness, model.due[order]),
      claim(model.goal.flowTime, model.release[order]),
    ];
    return terms.filter(({ price, origin }) => price > 0 && origin < Infinity);
  });
}

/** For each operation, the order that waits for it most urgently through links, and the least time to its completion. */
function assembliesOf(model: ShopModel): { finalOrder: Int32Array; tail: Float64Array } {
  const finalOrder = model.orderOf.slice();
  const tail = new Float64Array(model.operationCount);
  for (const operation of model.sorted.toReversed()) {
    let latestEnd = model.nextStep[operation] < 0 ? model.due[finalOrder[operation]] : Infinity;
    for (const next of model.after.of(operation)) {
      const gap = leastGap(model, operation, next) + tail[next];
      if (model.due[finalOrder[next]] - gap > latestEnd) continue;
      [finalOrder[operation], tail[operation]] = [finalOrder[next], gap];
      latestEnd = model.due[finalOrder[next]] - gap;
    }
  }
  return { finalOrder, tail };
}

/** Fills in, for each piece, the end of its step that it implies. */
function runPools(pools: readonly Pool[], weights: Float64Array, completions: Float64Array): void {
  let offset = 0;
  for (const pool of pools) {
    const { minutes, length, meanBusyTime } = pool;
    pool.run(minutes.map((work, piece) => weights[offset + piece] / work));
    for (let piece = 0; piece < minutes.length; piece++) {
      completions[offset++] = meanBusyTime[piece] + length[piece] / 2;
    }
  }
}

/** Returns the claim's value under its present shares, then moves the shares. */
function settle(
  { price, origin, floor, pieces, tails, shares }: Claim,
  completions: Float64Array,
  step: number,
): number {
  const timeOf = (at: number): number => (at < pieces.length ? completions[pieces[at]] + tails[at] : floor);
  let [mean, latest] = [0, -Infinity];
  for (let at = 0; at < shares.length; at++) {
    mean += shares[at] * timeOf(at);
    latest = Math.max(latest, timeOf(at));
  }
  const scale = step / Math.max(0.3 * latest, 1e-9);
  let total = 0;
  for (let at = 0; at < shares.length; at++)
    total += shares[at] = 1e-12 + shares[at] * Math.exp(scale * (timeOf(at) - latest));
  for (let at = 0; at < shares.length; at++) shares[at] /= total;
  return price * (mean - origin);
}
