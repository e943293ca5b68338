import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { DOCUMENT_SCHEMAS, documentJsonSchema } from "@/lib/engines/json-schemas.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

export const GET = operation(
  {
    id: "getSchema",
    summary: "Get the JSON Schema of a problem or plan document",
    response: z.looseObject({}),
  },
  async ({ params }) => {
    const schema = documentJsonSchema(params.name.replace(/\.json$/, ""));
    if (schema) return schema;
    throw new AppError("not-found", `The schemas are ${[...DOCUMENT_SCHEMAS.keys()].join(", ")}.`);
  },
);
