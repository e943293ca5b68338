import type { z } from "zod";
import type { CreateRunOptions } from "@/lib/runs/create-run.ts";
import type { Idempotency } from "@/lib/runs/idempotency.ts";
import type { Run } from "@/lib/runs/run.ts";
import type { runRequestFields } from "../schemas.ts";

type RunRequest = z.output<z.ZodObject<typeof runRequestFields>>;

/** How long the answer to a stop waits for the worker to hand in its plan. */
export const STOP_WAIT_MS = 5000;

/** `subject` is what is to be planned: a problem, or a plant and a level. */
export function runOptions(
  request: Request,
  subject: unknown,
  fields: RunRequest,
): Pick<CreateRunOptions, "name" | "note" | "start" | "settings" | "idempotency"> {
  const { name, note, start, ...settings } = fields;
  return {
    name,
    note,
    start,
    settings,
    idempotency: idempotencyOf(request, [subject, fields]),
  };
}

export function idempotencyOf({ headers }: Request, request: unknown): Idempotency | undefined {
  const key = headers.get("idempotency-key");
  return key === null ? undefined : { key, request };
}

export function accepted(run: Run): Response {
  return Response.json(run, { status: 202, headers: { location: `/api/v1/runs/${run.id}` } });
}
