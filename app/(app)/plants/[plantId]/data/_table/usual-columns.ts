import { TABLES, type Row, type TableName } from "@/lib/plant/tables/tables.ts";

/** What most plants fill in, of the tables that have many columns. */
const USUAL: { [Name in TableName]?: (keyof Row<Name>)[] } = {
  families: ["code", "name", "team", "unitsPerWorkerDay", "subcontractCost"],
  products: ["code", "name", "unit", "initialStock", "safetyStock", "lotSize", "price", "unitCost"],
  machines: ["code", "name", "count", "calendar"],
  shifts: ["calendar", "name", "days", "start", "end"],
  routings: ["product", "step", "machine", "operation", "minutesPerUnit", "unitsPerHour", "setupMinutes"],
  components: ["product", "component", "quantity", "scrap"],
  orders: ["code", "product", "quantity", "due", "release", "customer", "status", "type"],
  teams: ["code", "name", "workers", "wage", "hireCost", "fireCost"],
};

/** The columns that stay out of sight until the plant uses them, or a planner asks for them. */
export function rareColumns(table: TableName): string[] {
  const usual: string[] | undefined = USUAL[table];
  return Object.entries(TABLES[table].columns)
    .filter(([name, { required, advanced }]) => !required && (usual ? !usual.includes(name) : advanced))
    .map(([name]) => name);
}
