// What the evaluator returns. Lists by period, slot or bucket count from 0; a limit of null is no limit.
import type { Evaluation } from "../evaluation.ts";
import type { Lot } from "./plan.ts";

export interface TimedLot extends Lot {
  /** The lot's place in the plan's own list. */
  index: number;
  /** The span whose hours it uses: its slot of the horizon in fixed timing, its period in flexible. */
  bucket: number;
  /** The machine's hours used in the bucket before this lot. The changeover comes first, then the run. */
  startHour: number;
  /** Null when the machine was already set up for the product, or for none. */
  changeover: { from: string; hours: number; cost: number } | null;
  runHours: number;
  productionCost: number;
  crews: number;
  pinned: boolean;
}

export interface MachineUse {
  id: string;
  /** In running order. */
  lots: TimedLot[];
  /** By bucket. */
  availableHours: number[];
  runHours: number[];
  changeoverHours: number[];
  /** The product that the machine is set up for at the end of each period. */
  closingSetup: (string | null)[];
}

export interface ProductFlow {
  id: string;
  /** By period; stock and backlog are those at its end. */
  demand: number[];
  output: number[];
  stock: number[];
  backlog: number[];
  holdingCost: number;
  backlogCost: number;
  /** By period. Absent where the product has no target stock. */
  target?: number[];
  belowTargetCost?: number;
}

export interface LimitUse {
  used: number[];
  limit: (number | null)[];
}

export interface LotEvaluation extends Evaluation {
  parts: { production: number; changeover: number; holding: number; backlog: number; belowTarget?: number };
  /** In the problem's order, as are the products. */
  machines: MachineUse[];
  products: ProductFlow[];
  /** By slot. It means something in fixed timing only. */
  crews: LimitUse;
  /** By period. */
  warehouse: LimitUse;
}
