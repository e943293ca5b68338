// What a release of work is made from, and what it does. Browser-safe.

/** What a plan makes of one product in one period. */
export interface Batch {
  /** Instants: its work may start at `from`, and is due at `to`. */
  from: number;
  to: number;
  quantity: number;
  /** The stock that the plan expects at `to`. */
  stock: number;
  safetyStock: number;
  /** Work is released in multiples of it. Null: in any quantity. */
  lotSize: number | null;
}

export interface ReleaseSource {
  /** The instant at which the plan starts. What was made since counts against its batches. */
  start: number;
  /** Batches that start before this instant are released. */
  until: number;
  /** For the work orders. */
  note: string;
  /** By product code: its batches in order, and the stock that the plan means to keep at the end of them. */
  products: Map<string, { batches: Batch[]; closingStock: number }>;
}

export interface WorkOrder {
  code: string;
  product: string;
  quantity: number;
  release: string;
  due: string;
  type: "work";
  note: string;
}

/** An open work order that gets new dates. */
export interface MovedOrder {
  code: string;
  product: string;
  /** Still to come from it. */
  quantity: number;
  release: string | null;
  due: string;
  wasDue: string | null;
}

/** An open work order that makes more than anything needs. It is only listed: to cancel or cut it is the planner's choice. */
export interface UnneededOrder {
  code: string;
  product: string;
  quantity: number;
  surplus: number;
}

export interface Release {
  orders: WorkOrder[];
  moved: MovedOrder[];
  unneeded: UnneededOrder[];
}
