import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { cellsSchema, rowSchema, tableNamed } from "@/app/api/v1/plants/plant-schemas.ts";
import { requireRole, type Actor } from "@/lib/access/actor.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { getRow, type GetRowOptions } from "@/lib/plant/rows/get-row.ts";
import { withPathsAsSent } from "../../as-sent.ts";

const versionField = z.int().optional().describe("409 if the row is no longer at this version");

function locate(actor: Actor, { plantId, table, rowId }: Record<string, string>): GetRowOptions {
  return { actor, plantId, table: tableNamed(table), id: Number(rowId) };
}

export const GET = operation(
  { id: "getRow", summary: "Get a row", response: rowSchema },
  ({ actor, params }) => getRow(locate(actor, params)),
);

export const PATCH = operation(
  {
    id: "changeRow",
    summary: "Change some of a row's cells",
    description: "A new code follows into every row that refers to this one.",
    body: z.strictObject({ values: cellsSchema, version: versionField }),
    response: rowSchema,
  },
  async ({ actor, params, body }) => {
    requireRole(actor, "planner", params.plantId);
    const place = locate(actor, params);
    const { plantId, table } = place;
    const key = await getRow(place);
    const changes = [{ action: "change" as const, table, key, ...(await body()) }];
    const { rows } = await changeRows({ actor, plantId, changes }).catch(withPathsAsSent(() => "values"));
    return rows[table]?.[0] ?? key;
  },
);

export const DELETE = operation(
  {
    id: "deleteRow",
    summary: "Delete a row",
    description: "409, naming what uses it, if other rows refer to it.",
    query: z.strictObject({ version: versionField }),
  },
  async ({ actor, params, query: { version } }) => {
    requireRole(actor, "planner", params.plantId);
    const place = locate(actor, params);
    const { plantId, table } = place;
    await changeRows({
      actor,
      plantId,
      changes: [{ action: "delete", table, key: await getRow(place), version }],
    });
  },
);
