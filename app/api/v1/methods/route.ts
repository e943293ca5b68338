import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { levelOf } from "@/lib/engines/levels.ts";

const methodSchema = z.object({
  kind: z.enum(KINDS),
  name: z.string(),
  summary: z.string(),
  parameters: z.looseObject({}).describe("The JSON Schema of the method's own settings"),
});

export const GET = operation(
  {
    id: "listMethods",
    summary: "List each level's methods",
    response: z.object({ items: z.array(methodSchema) }),
  },
  async () => ({
    items: KINDS.flatMap((kind) =>
      Object.entries(levelOf(kind).methods).map(([name, { summary, parameters = z.strictObject({}) }]) => ({
        kind,
        name,
        summary,
        parameters: z.toJSONSchema(parameters, { io: "input" }),
      })),
    ),
  }),
);
