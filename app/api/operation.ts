// A route handler that carries its own description, from which the OpenAPI document is generated.
import { z } from "zod";
import type { Actor } from "@/lib/access/actor.ts";
import { parseInput } from "@/lib/engines/input-error.ts";
import { handle, readJson } from "./handle.ts";

export interface OperationSpec {
  /** Its operationId, which client generators turn into a method's name. */
  id: string;
  summary: string;
  description?: string;
  /** Numbers, booleans and lists are converted from their text; a list is a repeated parameter. */
  query?: z.ZodObject;
  /** Of the path, where their names do not tell what they take. */
  parameters?: Record<string, z.ZodType>;
  body?: z.ZodType;
  /** Absent: JSON. */
  bodyType?: string;
  /** Optional request headers, with what each does. */
  headers?: Record<string, string>;
  /** Absent: 200, or 204 where there is no `response`. */
  status?: number;
  response?: z.ZodType;
  /** Absent: JSON. */
  contentType?: string;
}

export interface Call<Spec extends OperationSpec> {
  actor: Actor;
  request: Request;
  /** The path's parameters, as the route's folders name them. */
  params: Record<string, string>;
  query: z.output<Spec["query"]>;
  /** Reads and validates the body. A handler that takes large ones checks access first. */
  body(): Promise<z.output<Spec["body"]>>;
}

export interface Operation {
  (request: Request, context: { params: Promise<object> }): Promise<Response>;
  spec: OperationSpec;
}

/** `work` returns the value to send as JSON, or a whole Response. */
export function operation<Spec extends OperationSpec>(
  spec: Spec,
  work: (call: Call<Spec>) => Promise<unknown>,
): Operation {
  const handler = async (request: Request, context: { params: Promise<object> }): Promise<Response> =>
    handle(request, async (actor) => {
      const result = await work({
        actor,
        request,
        params: { ...(await context.params) },
        query: readQuery(spec.query ?? z.strictObject({}), new URL(request.url).searchParams),
        body: async () => parseInput(spec.body ?? z.never(), await readJson(request)),
      } as Call<Spec>);
      if (result instanceof Response) return result;
      if (!spec.response) return new Response(null, { status: 204 });
      return Response.json(result, { status: spec.status });
    });
  return Object.assign(handler, { spec });
}

function readQuery(schema: z.ZodObject, search: URLSearchParams): unknown {
  const given = [...new Set(search.keys())].map((name) => [
    name,
    fromText(Object.hasOwn(schema.shape, name) ? schema.shape[name] : undefined, search.getAll(name)),
  ]);
  return parseInput(schema, Object.fromEntries(given));
}

function fromText(field: unknown, texts: string[]): unknown {
  if (field instanceof z.ZodOptional || field instanceof z.ZodDefault) return fromText(field.unwrap(), texts);
  if (field instanceof z.ZodArray) {
    return field.element instanceof z.ZodEnum ? texts.flatMap((text) => text.split(",")) : texts;
  }
  const text = texts[texts.length - 1];
  if (field instanceof z.ZodNumber && text.trim() !== "" && !Number.isNaN(Number(text))) return Number(text);
  if (field instanceof z.ZodBoolean && (text === "true" || text === "false")) return text === "true";
  return text;
}

/** The schema of a `Page`. */
export function pageSchema(item: z.ZodType): z.ZodObject {
  return z.object({
    items: z.array(item),
    nextCursor: z.string().nullable().describe("Null on the last page"),
  });
}
