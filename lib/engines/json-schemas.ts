import { z } from "zod";
import { KINDS } from "./kinds.ts";
import { levelOf } from "./levels.ts";

/** By name, such as `shop-problem` or `lots-plan`. */
export const DOCUMENT_SCHEMAS = new Map<string, z.ZodType>(
  KINDS.flatMap((kind): [string, z.ZodType][] => [
    [`${kind}-problem`, levelOf(kind).problemSchema],
    [`${kind}-plan`, levelOf(kind).planSchema],
  ]),
);

/** It describes each field. Rules that span fields, such as that ids are unique, are checked only by Takt. */
export function documentJsonSchema(name: string): object | undefined {
  const schema = DOCUMENT_SCHEMAS.get(name);
  return schema && { title: name, ...z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) };
}
