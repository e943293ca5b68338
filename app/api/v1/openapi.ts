// The OpenAPI document, generated from the operations' own zod schemas.
import { z } from "zod";
import { DOCUMENT_SCHEMAS } from "@/lib/engines/json-schemas.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { TABLE_NAMES } from "@/lib/plant/tables/tables.ts";
import { publicationSchema } from "@/lib/runs/publishing/publication.ts";
import { runSchema } from "@/lib/runs/run.ts";
import { scenarioSchema } from "@/lib/runs/scenarios/scenario.ts";
import { sweepSchema } from "@/lib/runs/scenarios/sweep.ts";
import { scheduleSchema } from "@/lib/runs/schedules/schedule.ts";
import { FILE_OPERATIONS } from "../../files/operations.ts";
import { errorSchema } from "../handle.ts";
import type { OperationSpec } from "../operation.ts";
import { OPERATIONS } from "./operations.ts";
import { plantSchema, ROW_SCHEMAS, rowSchema } from "./plants/plant-schemas.ts";
import { planDocument, problemDocument } from "./schemas.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;
type Direction = "input" | "output";

const pascalCase = (name: string): string =>
  name.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
const reference = (name: string): JsonSchema => ({ $ref: `#/components/schemas/${name}` });

/** These only ever stand in answers, so a field with a default is always there. */
const ANSWERS = new Map<z.core.$ZodType, string>([
  [errorSchema, "Error"],
  [runSchema, "Run"],
  [plantSchema, "Plant"],
  [publicationSchema, "Publication"],
  [scheduleSchema, "Schedule"],
  [scenarioSchema, "Scenario"],
  [sweepSchema, "Sweep"],
]);

/** The schemas that are listed once, and referred to by name everywhere else. */
const COMPONENTS = new Map<z.core.$ZodType, string>([
  ...ANSWERS,
  [problemDocument, "Problem"],
  [planDocument, "Plan"],
  [rowSchema, "Row"],
  ...[...ROW_SCHEMAS].map(([table, schema]) => [schema, `${pascalCase(table)}Row`] as const),
  ...[...DOCUMENT_SCHEMAS].map(([name, schema]) => [schema, pascalCase(name)] as const),
]);

const PATH_PARAMETERS: Record<string, JsonSchema> = {
  table: { type: "string", enum: TABLE_NAMES },
  kind: { type: "string", enum: [...KINDS] },
  name: { type: "string", enum: [...DOCUMENT_SCHEMAS.keys()] },
  rowId: { type: "integer" },
};

export function openApiDocument(): object {
  const paths = [
    ...describePaths(OPERATIONS),
    ...describePaths(FILE_OPERATIONS).map(([path, item]) => [path, { ...item, servers: [{ url: "/" }] }]),
  ];
  const anyKind = (noun: string): JsonSchema => ({
    oneOf: KINDS.map((kind) => reference(pascalCase(kind) + noun)),
  });
  const schemas = Object.fromEntries(
    [...COMPONENTS].map(([schema, name]) => [
      name,
      convert(schema, ANSWERS.has(schema) ? "output" : "input"),
    ]),
  );
  return {
    openapi: "3.1.0",
    info: { title: "Takt", version: "1", description: "Plant data, runs and plans." },
    servers: [{ url: "/api/v1" }],
    security: [{ token: [] }],
    paths: Object.fromEntries(paths),
    components: {
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
      schemas: { ...schemas, Problem: anyKind("Problem"), Plan: anyKind("Plan") },
    },
  };
}

function describePaths(
  operations: Record<string, Record<string, { spec: OperationSpec }>>,
): [string, object][] {
  return Object.entries(operations).map(([path, methods]) => [
    path,
    Object.fromEntries(
      Object.entries(methods).map(([method, { spec }]) => [method.toLowerCase(), describe(path, spec)]),
    ),
  ]);
}

function describe(path: string, spec: OperationSpec): object {
  const { id, summary, description, body, bodyType, response, contentType = "application/json" } = spec;
  const json = (schema: z.ZodType, io: Direction, type: string = "application/json"): object => {
    const name = COMPONENTS.get(schema);
    return { [type]: { schema: name ? reference(name) : convert(schema, io) } };
  };
  return {
    operationId: id,
    summary,
    description,
    tags: [path.split("/")[1]],
    parameters: parametersOf(path, spec),
    requestBody: body && { required: true, content: json(body, "input", bodyType) },
    responses: {
      [spec.status ?? (response ? 200 : 204)]: {
        description: "Success",
        content: response && json(response, "output", contentType),
      },
      default: { description: "A refusal or a fault", content: json(errorSchema, "output") },
    },
  };
}

function parametersOf(path: string, spec: OperationSpec): object[] {
  const { query = z.object({}), headers = {} } = spec;
  const text = { type: "string" };
  const { properties = {}, required = [] } = convert(query, "input");
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: spec.parameters?.[name]
        ? convert(spec.parameters[name], "input")
        : (PATH_PARAMETERS[name] ?? text),
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      description: (schema as JsonSchema).description,
      schema,
    })),
    ...Object.entries(headers).map(([name, description]) => ({
      name,
      in: "header",
      description,
      schema: text,
    })),
  ];
}

function convert(root: z.core.$ZodType, io: Direction): JsonSchema {
  const { $schema: _dialect, ...converted } = z.toJSONSchema(root, {
    io,
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      // A later version may add fields to an answer, which must not break a generated client. Every named
      // schema stands in some answer; `/schemas/{name}` has the documents' strict forms.
      if ((io === "output" || COMPONENTS.has(root)) && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
      const name = zodSchema === root ? undefined : COMPONENTS.get(zodSchema);
      if (!name) return;
      for (const key of Object.keys(jsonSchema)) delete jsonSchema[key];
      Object.assign(jsonSchema, reference(name));
    },
  });
  return converted;
}
