import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { EXAMPLE_PLANTS } from "@/lib/plant/examples/catalogue.ts";

const exampleSchema = z.object({
  id: z.string(),
  name: z.string(),
  summary: z.string(),
  levels: z.array(z.enum(KINDS)),
});

export const GET = operation(
  {
    id: "listExamples",
    summary: "List the example plants",
    response: z.object({ items: z.array(exampleSchema) }),
  },
  async () => ({ items: EXAMPLE_PLANTS.map((example) => exampleSchema.parse(example)) }),
);
