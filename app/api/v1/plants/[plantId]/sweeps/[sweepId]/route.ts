import { operation } from "@/app/api/operation.ts";
import { deleteSweep } from "@/lib/runs/scenarios/delete-sweep.ts";
import { getSweep } from "@/lib/runs/scenarios/get-sweep.ts";
import { sweepSchema } from "@/lib/runs/scenarios/sweep.ts";

export const GET = operation(
  { id: "getSweep", summary: "Get a sweep, with the run of each value", response: sweepSchema },
  ({ actor, params: { plantId, sweepId } }) => getSweep({ actor, plantId, sweepId }),
);

export const DELETE = operation(
  {
    id: "deleteSweep",
    summary: "Delete a sweep and its runs",
    description: "409 until all of them have ended.",
  },
  ({ actor, params: { plantId, sweepId } }) => deleteSweep({ actor, plantId, sweepId }),
);
