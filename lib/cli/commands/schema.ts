import { InputError } from "../../engines/input-error.ts";
import { DOCUMENT_SCHEMAS, documentJsonSchema } from "../../engines/json-schemas.ts";

export function printSchema(name: string): void {
  const schema = documentJsonSchema(name);
  if (!schema)
    throw InputError.at("", `no schema is called "${name}"; use ${[...DOCUMENT_SCHEMAS.keys()].join(", ")}`);
  console.log(JSON.stringify(schema, null, 2));
}
