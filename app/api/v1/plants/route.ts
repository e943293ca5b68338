import { z } from "zod";
import { operation, pageSchema } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { listPlants } from "@/lib/plant/plants/list-plants.ts";
import { plantFieldsSchema } from "@/lib/plant/plants/plant-fields.ts";
import { nextOffsetCursor, pageQuery, readOffsetCursor } from "@/lib/runtime/paging.ts";
import { plantSchema } from "./plant-schemas.ts";

export const GET = operation(
  {
    id: "listPlants",
    summary: "List plants by name",
    query: z.strictObject(pageQuery),
    response: pageSchema(plantSchema),
  },
  async ({ actor, query: { cursor, limit } }) => {
    const offset = readOffsetCursor(cursor);
    const plants = await listPlants({ actor });
    return {
      items: plants.slice(offset, offset + limit),
      nextCursor: nextOffsetCursor(offset + limit, plants.length),
    };
  },
);

export const POST = operation(
  {
    id: "createPlant",
    summary: "Create an empty plant",
    body: plantFieldsSchema,
    status: 201,
    response: plantSchema,
  },
  async ({ actor, body }) => {
    requireRole(actor, "planner");
    return createPlant({ actor, ...(await body()) });
  },
);
