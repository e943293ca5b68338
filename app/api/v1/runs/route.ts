import { z } from "zod";
import { createRun } from "@/lib/runs/create-run.ts";
import { listRuns, runQuerySchema } from "@/lib/runs/list-runs.ts";
import { requirePlanner } from "@/lib/runs/run-row.ts";
import { runSchema } from "@/lib/runs/run.ts";
import { operation, pageSchema } from "../../operation.ts";
import { IDEMPOTENCY_HEADER, problemDocument, runRequestFields } from "../schemas.ts";
import { accepted, runOptions } from "./run-request.ts";

export const GET = operation(
  {
    id: "listRuns",
    summary: "List runs, newest first",
    query: runQuerySchema,
    response: pageSchema(runSchema),
  },
  ({ actor, query }) => listRuns({ actor, ...query }),
);

export const POST = operation(
  {
    id: "createRun",
    summary: "Queue a run on a problem document",
    headers: IDEMPOTENCY_HEADER,
    body: z.strictObject({ problem: problemDocument, ...runRequestFields }),
    status: 202,
    response: runSchema,
  },
  async ({ actor, request, body }) => {
    requirePlanner(actor, { plantId: null, requestedById: actor.id });
    const { problem, ...fields } = await body();
    return accepted(await createRun({ actor, problem, ...runOptions(request, problem, fields) }));
  },
);
