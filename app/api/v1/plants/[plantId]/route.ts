import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { deletePlant } from "@/lib/plant/plants/delete-plant.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { plantFieldsSchema } from "@/lib/plant/plants/plant-fields.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { plantSchema, revisionField } from "../plant-schemas.ts";

export const GET = operation(
  { id: "getPlant", summary: "Get a plant and its settings", response: plantSchema },
  ({ actor, params: { plantId } }) => getPlant({ actor, plantId }),
);

export const PATCH = operation(
  {
    id: "updatePlant",
    summary: "Change a plant's name, description or some of its settings",
    body: plantFieldsSchema.partial().extend({ revision: revisionField }),
    response: plantSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return updatePlant({ actor, plantId, ...(await body()) });
  },
);

export const DELETE = operation(
  { id: "deletePlant", summary: "Delete a plant with its data and runs" },
  ({ actor, params: { plantId } }) => deletePlant({ actor, plantId }),
);
