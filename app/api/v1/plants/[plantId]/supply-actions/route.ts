import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { supplyActionSchema } from "@/lib/plant/supply/supply-action.ts";
import { listSupplyActions } from "@/lib/runs/supply/list-supply-actions.ts";

export const GET = operation(
  {
    id: "listSupplyActions",
    summary: "List what to order, bring forward, put off and cancel today, by the published materials plan",
    response: z.object({ items: z.array(supplyActionSchema).describe("Empty if none is published") }),
  },
  async ({ actor, params: { plantId } }) => ({ items: (await listSupplyActions({ actor, plantId })) ?? [] }),
);
