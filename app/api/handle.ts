// What every route does around its own work: find out who asks, and turn a refusal into a JSON answer.
import { z } from "zod";
import type { Actor } from "@/lib/access/actor.ts";
import { authenticate } from "@/lib/access/authenticate.ts";
import { InputError } from "@/lib/engines/input-error.ts";
import { parseJsonBytes } from "@/lib/exchange/json.ts";
import { AppError, STATUS_OF_CODE } from "@/lib/runtime/app-error.ts";
import { describeFailure } from "@/lib/runtime/describe-failure.ts";
import { settings } from "@/lib/runtime/settings.ts";

const STATUSES = { invalid: 400, ...STATUS_OF_CODE, internal: 500 };

export const errorSchema = z.object({
  error: z.object({
    code: z.enum(Object.keys(STATUSES)),
    message: z.string(),
    issues: z
      .array(z.object({ path: z.string(), message: z.string(), code: z.string().optional() }))
      .optional(),
    details: z.unknown().optional(),
  }),
});

/** Runs `work` for the holder of a token or a session cookie, and answers 401 to anyone else. */
export async function handle(request: Request, work: (actor: Actor) => Promise<Response>): Promise<Response> {
  return handlePublic(async () => {
    const actor = await authenticate(request.headers);
    if (!actor)
      throw new AppError("unauthenticated", "Sign in, or send a valid token as `Authorization: Bearer`.");
    return work(actor);
  });
}

export async function handlePublic(work: () => Promise<Response>): Promise<Response> {
  const response = await work().catch(errorResponse);
  if (!response.headers.has("cache-control")) response.headers.set("cache-control", "no-store");
  return response;
}

function errorResponse(thrown: unknown): Response {
  const error = describeFailure(thrown);
  const status = STATUSES[error.code];
  return Response.json(
    { error },
    { status, headers: status === 401 ? { "www-authenticate": "Bearer" } : {} },
  );
}

/** Reads a body of at most `mostBytes`, and refuses a larger one without holding it. */
export async function readBody(
  request: Request,
  mostBytes: number = settings().TAKT_MAX_BODY_MB * 2 ** 20,
): Promise<Buffer> {
  const tooLarge = (): AppError => AppError.tooLarge(mostBytes);
  if (Number(request.headers.get("content-length")) > mostBytes) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    length += part.value.length;
    if (length > mostBytes) throw tooLarge();
    chunks.push(part.value);
  }
  return Buffer.concat(chunks, length);
}

export async function readJson(request: Request, mostBytes?: number): Promise<unknown> {
  const bytes = await readBody(request, mostBytes);
  try {
    return parseJsonBytes(bytes);
  } catch (error) {
    throw error instanceof InputError
      ? InputError.at("", `The body cannot be read: ${error.message}`)
      : error;
  }
}
