import type { Search } from "../../search/search.ts";
import type { Grid } from "../grid.ts";
import type { MasterDecisions } from "../plan.ts";
import { Ant, CENTRE, type Trail } from "./ant.ts";
import type { ColonyParameters } from "./parameters.ts";
import { TUNING } from "./tuning.ts";

/** Scores count as at least this, since a perfect plan would deposit without limit. */
const TINY = 1e-12;

/** Runs one colony until its trips, or the search, end. Each thread has a colony of its own. */
export function runColony(grid: Grid, search: Search<MasterDecisions>, guide?: Float64Array): void {
  const { ants, bonus, deposit, evaporation, initialPheromone, spread, trips } =
    search.parameters as ColonyParameters;
  const ant = new Ant(grid, search.random, spread, guide);
  const { width } = ant;
  const { departures, patience, fruitlessRounds } = TUNING;
  const pheromone = new Float64Array(grid.slots * width).fill(initialPheromone);
  const laid = new Float64Array(pheromone.length);
  const saturation = (deposit * (ants + bonus)) / evaporation;
  const least =
    deposit > 0 ? (departures * saturation) / (pheromone.length + 2 * departures) : initialPheromone;
  const lay = ({ nodes, score }: Trail, share: number): void => {
    const amount = (share * deposit) / Math.max(score, TINY);
    for (let slot = 0; slot < nodes.length; slot++)
      if (nodes[slot] >= 0) laid[slot * width + nodes[slot]] += amount;
  };

  const leader: Trail = structuredClone(ant.trail);
  let [record, failures] = [Infinity, 0];
  let [centredAt, fruitless] = [Infinity, 0];
  for (let trip = 0; trip < Math.min(trips ?? Infinity, search.iterations) && !search.shouldStop(); trip++) {
    laid.fill(0);
    for (let count = 0; count < ants && (count % 16 < 15 || !search.shouldStop()); count++) {
      ant.walk(pheromone);
      const { trail } = ant;
      lay(trail, 1);
      failures = trail.score < leader.score * (1 - 1e-9) ? 0 : failures + 1;
      if (trail.score > leader.score * (1 + 1e-9)) continue;
      leader.score = trail.score;
      leader.counts.set(trail.counts);
      leader.nodes.set(trail.nodes);
      leader.extra.set(trail.extra);
    }
    if (leader.score < record * (1 - 1e-9)) {
      record = leader.score;
      search.offer(grid.toDecisions(leader.counts));
    }
    lay(leader, bonus);
    // Objectives are counted in multiples of the best, so that one deposit suits every problem.
    const scale = Math.max(leader.score, TINY);
    for (let node = 0; node < pheromone.length; node++) {
      pheromone[node] = Math.max(least, pheromone[node] * (1 - evaporation) + scale * laid[node]);
    }
    if (failures <= patience * grid.slots) continue;
    failures = 0;
    fruitless = leader.score < centredAt * (1 - 1e-9) ? 0 : fruitless + 1;
    if (fruitless < fruitlessRounds) {
      centredAt = leader.score;
      ant.centreOn(leader);
      pheromone.fill(least);
      for (let node = 0; node < pheromone.length; node += width) pheromone[node + CENTRE] += saturation;
    } else {
      pheromone.fill(initialPheromone);
      centredAt = leader.score = Infinity;
      ant.startAfresh();
    }
  }
}
