// Every table of a plant.
import { calendars, closures, limits, machines, shifts } from "./capacity-tables.ts";
import { demand, orders, pins } from "./demand-tables.ts";
import { components, purchaseOrders } from "./material-tables.ts";
import { overtimeTiers, teams, transfers } from "./people-tables.ts";
import { changeovers, families, products, routings } from "./product-tables.ts";
import {
  breakdowns,
  deliveries,
  receipts,
  headcounts,
  production,
  progress,
  stockCounts,
  writeOffs,
} from "./record-tables.ts";
import { absences, needs, resources } from "./resource-tables.ts";
import { exclusions, overrides, sales } from "./sales-tables.ts";
import type { Table, ValuesOf } from "./table.ts";

// A table comes after those that it refers to.
const declared = {
  teams,
  families,
  products,
  calendars,
  machines,
  shifts,
  closures,
  routings,
  changeovers,
  components,
  resources,
  needs,
  overtimeTiers,
  transfers,
  limits,
  orders,
  demand,
  purchaseOrders,
  pins,
  sales,
  exclusions,
  overrides,
  progress,
  production,
  deliveries,
  receipts,
  writeOffs,
  stockCounts,
  breakdowns,
  absences,
  headcounts,
};

export type TableName = keyof typeof declared;
export type Row<Name extends TableName> = ValuesOf<(typeof declared)[Name]["columns"]>;

export const TABLES = declared as Record<TableName, Table>;
/** A table comes after those that it refers to. */
export const TABLE_NAMES = Object.keys(declared) as TableName[];

export function isTableName(name: string): name is TableName {
  return Object.hasOwn(declared, name);
}

export interface Reference {
  table: TableName;
  column: string;
  target: TableName;
  goesWithIt?: boolean;
}

/** Every column that holds another table's `code`. */
export const REFERENCES: readonly Reference[] = TABLE_NAMES.flatMap((table) =>
  Object.entries(TABLES[table].columns).flatMap(([column, { references, goesWithIt }]) =>
    references ? [{ table, column, target: references as TableName, goesWithIt }] : [],
  ),
);
