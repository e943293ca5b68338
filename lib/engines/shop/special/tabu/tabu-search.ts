import type { Random } from "../../../search/random.ts";
import type { Sequencing } from "../../model/sequencing.ts";
import { NONE, type ShopModel } from "../../model/shop-model.ts";
import { BestInTicks } from "../best-in-ticks.ts";
import type { LocalSearch } from "../../search/local-search.ts";
import { BlockMoves } from "./block-moves.ts";
import { LongestPaths } from "./longest-paths.ts";
import { MachineMoves } from "./machine-moves.ts";
import { MoveChoice } from "./move-choice.ts";
import { TABU } from "./parameters.ts";
import { TabuList } from "./tabu-list.ts";

/** Tabu search on a critical path. Moves are ranked by an estimate from heads and tails; only the chosen one is timed. */
export class TabuSearch implements LocalSearch {
  readonly usefulIterations: number;

  private readonly paths: LongestPaths;
  private readonly tabu: TabuList;
  private readonly choice: MoveChoice;
  private readonly blockMoves: BlockMoves;
  private readonly machineMoves: MachineMoves;
  private readonly best: BestInTicks;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
  ) {
    this.usefulIterations = TABU.movesPerOperation * model.operationCount;
    this.paths = new LongestPaths(model);
    this.tabu = new TabuList(model.machineOf.length);
    this.choice = new MoveChoice(random);
    this.blockMoves = new BlockMoves(this.paths, this.tabu, this.choice, model.goal.makespan === 0);
    this.machineMoves = new MachineMoves(model, this.paths, this.tabu, this.choice);
    this.best = new BestInTicks(model, this.paths.lanes);
  }

  get bestScore(): number {
    return this.best.score();
  }

  bestSequencing(): Sequencing {
    return this.best.sequencing();
  }

  begin(start: Sequencing): void {
    this.paths.reset(start);
    this.tabu.clear();
    this.best.save();
  }

  advance(): number {
    const { paths, choice, best } = this;
    const batch = Math.ceil(200_000 / (200 + this.model.operationCount));
    for (let iteration = 0; iteration < batch; iteration++) {
      this.tabu.tick();
      paths.tracePath(this.random);
      choice.reset();
      this.blockMoves.tryAll();
      if (this.model.hasAlternatives) this.machineMoves.tryAll();
      if (choice.operation === NONE) continue;
      this.forbidUndoing();
      paths.move(choice.operation, choice.option, choice.after);
      if (paths.longest > 0) continue;
      best.save();
      paths.aimBelow();
    }
    return batch;
  }

  /** Guarding one of the pairs that a move reverses is enough to prevent a cycle, and searches better than guarding all. */
  private forbidUndoing(): void {
    const { paths, tabu, random } = this;
    const { operation, nearest, farthest } = this.choice;
    const tenure = random.between(TABU.shortestTenure, TABU.longestTenure);
    if (nearest === NONE) return tabu.forbidOption(paths.lanes.option[operation], tenure + (tenure >> 1));
    const passed = paths.path[random.between(Math.min(nearest, farthest), Math.max(nearest, farthest))];
    if (paths.lanes.rank[operation] < paths.lanes.rank[passed]) tabu.forbidOrder(operation, passed, tenure);
    else tabu.forbidOrder(passed, operation, tenure);
  }
}
