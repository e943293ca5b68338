import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { tableNameSchema } from "@/lib/plant/rows/row-change.ts";
import { TABLE_NAMES, TABLES } from "@/lib/plant/tables/tables.ts";

const tableSchema = z.object({
  name: tableNameSchema,
  key: z.array(z.string()).describe("The columns that tell one row from another"),
  columns: z.array(z.string()),
  rows: z.int(),
});

export const GET = operation(
  {
    id: "listTables",
    summary: "List a plant's tables, each after those that it refers to",
    response: z.object({ items: z.array(tableSchema) }),
  },
  async ({ actor, params: { plantId } }) => {
    const counts = await countRows({ actor, plantId });
    const items = TABLE_NAMES.map((name) => {
      const { key, columns } = TABLES[name];
      return { name, key, columns: Object.keys(columns), rows: counts[name] };
    });
    return { items };
  },
);
