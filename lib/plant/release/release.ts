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
  /** For its work orders, in place of the source's. */
  note?: string;
}

export interface ProductBatches {
  /** In order. Several may be due at once, and the stock of each is then that without those after it. */
  batches: readonly Batch[];
  /** The stock that the plan means to keep at the end of them. */
  closingStock: number;
  /** In place of the source's, where they come from another plan. */
  start?: number;
}

export interface ReleaseSource {
  /** The instant at which the plan starts. What was made since counts against its batches. */
  start: number;
  /** Batches that start before this instant are released. */
  until: number;
  /** For the work orders. */
  note: string;
  /** By product code. */
  products: Map<string, ProductBatches>;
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

export interface MaterialsRelease extends Release {
  /** By supplier. */
  purchases: {
    code: string;
    product: string;
    quantity: number;
    due: string;
    supplier: string | null;
    note: string;
  }[];
}
