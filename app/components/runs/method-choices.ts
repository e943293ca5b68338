// The registry of methods, as plain data for a form. A new method or parameter shows up by itself.
import { z } from "zod";
import type { Kind } from "@/lib/engines/kinds.ts";
import { levelOf } from "@/lib/engines/levels.ts";

const describedSchema = z.object({
  type: z.string().catch("string"),
  title: z.string().optional(),
  description: z.string().optional(),
  default: z.union([z.string(), z.number(), z.boolean()]).optional().catch(undefined),
  enum: z.array(z.union([z.string(), z.number()])).optional(),
});

export interface ParameterChoice extends z.output<typeof describedSchema> {
  name: string;
}

export interface MethodChoice {
  name: string;
  label: string;
  summary: string;
  parameters: ParameterChoice[];
}

export function methodChoices(kind: Kind): MethodChoice[] {
  return Object.entries(levelOf(kind).methods).map(([name, { label, summary, parameters }]) => {
    const properties =
      parameters && z.toJSONSchema(parameters, { io: "input", unrepresentable: "any" }).properties;
    const described = Object.entries(properties ?? {}).map(([key, property]) => ({
      name: key,
      ...describedSchema.parse(property),
    }));
    return { name, label, summary, parameters: described };
  });
}
