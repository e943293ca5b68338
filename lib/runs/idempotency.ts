import { z } from "zod";
import type { Actor } from "../access/actor.ts";
import { parseInput } from "../engines/input-error.ts";
import { AppError } from "../runtime/app-error.ts";
import { lockUntilCommit, type Database } from "../runtime/database.ts";
import { sha256 } from "../runtime/sha256.ts";
import { runFrom, WITH_PLANT_NAME } from "./run-row.ts";
import type { Run } from "./run.ts";

/** The same actor, key and request give the run that they first made. Another request is a conflict. */
export interface Idempotency {
  key: string;
  request: unknown;
}

interface KeyColumns {
  idempotencyKey?: string;
  requestHash?: string;
}

const keySchema = z.string().regex(/^[ -~]{1,200}$/, "must be 1 to 200 printable ASCII characters");

/** Whether the key has made a run already, so that the request will make no other. */
export async function isRepeat(
  { actor, idempotency }: { actor: Actor; idempotency?: Idempotency },
  database: Database,
): Promise<boolean> {
  if (!idempotency) return false;
  const idempotencyKey = parseInput(keySchema, idempotency.key, ["Idempotency-Key"]);
  return (await database.run.count({ where: { requestedById: actor.id, idempotencyKey } })) > 0;
}

/** Calls `create` unless the key has made a run already. The actor's other new runs wait for the transaction. */
export async function createOnce(
  { actor, idempotency }: { actor: Actor; idempotency?: Idempotency },
  transaction: Database,
  create: (columns: KeyColumns) => Promise<Run>,
): Promise<Run> {
  await lockUntilCommit(transaction, `runs of ${actor.id}`);
  if (!idempotency) return create({});
  const idempotencyKey = parseInput(keySchema, idempotency.key, ["Idempotency-Key"]);
  const requestHash = sha256(JSON.stringify(idempotency.request ?? null));
  const earlier = await transaction.run.findUnique({
    where: { requestedById_idempotencyKey: { requestedById: actor.id, idempotencyKey } },
    include: WITH_PLANT_NAME,
  });
  if (!earlier) return create({ idempotencyKey, requestHash });
  if (earlier.requestHash === requestHash) return runFrom(earlier);
  throw new AppError("conflict", "This idempotency key was already used for a different request.");
}
