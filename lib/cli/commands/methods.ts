import { z } from "zod";
import { KIND_LABELS, KINDS } from "../../engines/kinds.ts";
import { levelOf } from "../../engines/levels.ts";

export function listMethods(): void {
  for (const kind of KINDS) {
    console.log(`${KIND_LABELS[kind]} (${kind})`);
    for (const [name, { summary, parameters }] of Object.entries(levelOf(kind).methods)) {
      console.log(`  ${name.padEnd(22)}${summary}`);
      const fields = parameters ? (z.toJSONSchema(parameters).properties ?? {}) : {};
      for (const [field, schema] of Object.entries(fields)) {
        if (typeof schema === "boolean") continue;
        console.log(`    --set ${`${field}=${schema.default ?? ""}`.padEnd(26)}${schema.description ?? ""}`);
      }
    }
  }
}
