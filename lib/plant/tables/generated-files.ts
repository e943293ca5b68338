import { columnReference } from "./column-reference.ts";
import { prismaSchema } from "./prisma-schema.ts";

/** The files that follow from the declarations, by their path in the package. */
export function generatedFiles(): Record<string, string> {
  return { "prisma/schema/plant-tables.prisma": prismaSchema(), "docs/tables.md": columnReference() };
}
