// The routes that carry spreadsheets, as the OpenAPI document describes them.
import { z } from "zod";
import type { OperationSpec } from "@/app/api/operation.ts";
import { fileFormatSchema } from "@/lib/exchange/export/download.ts";
import { importChoicesSchema } from "@/lib/exchange/import/choices.ts";
import { TABLE_NAMES } from "@/lib/plant/tables/tables.ts";

function download(spec: OperationSpec): Record<string, { spec: OperationSpec }> {
  return { GET: { spec: { query: fileFormatSchema, response: z.file(), contentType: "*/*", ...spec } } };
}

export const FILE_OPERATIONS: Record<string, Record<string, { spec: OperationSpec }>> = {
  "/files/import": {
    POST: {
      spec: {
        id: "importFiles",
        summary: "Preview spreadsheets, or import them",
        query: z.object({ plant: z.string().optional().describe("Absent: the files start a new plant") }),
        bodyType: "multipart/form-data",
        body: z.object({
          file: z.array(z.file()),
          choices: importChoicesSchema.optional().describe("Answers to the preview's questions, as JSON"),
          fingerprint: z
            .string()
            .optional()
            .describe("A preview's. With it, the files are imported as previewed"),
          apply: z
            .enum(["true", "false"])
            .optional()
            .describe("Imports at once, unless a question is open or a row would be rejected"),
        }),
        response: z.looseObject({}).describe("The preview, or what was imported"),
      },
    },
  },
  "/files/plants/{plantId}": download({
    id: "exportPlant",
    summary: "Export a plant as a workbook",
    query: undefined,
  }),
  "/files/plants/{plantId}/{table}": download({ id: "exportTable", summary: "Export one table" }),
  "/files/plants/{plantId}/purchase-list": download({
    id: "exportPurchaseList",
    summary: "Export what suppliers have still to deliver, by supplier",
  }),
  "/files/runs/{runId}": download({ id: "exportPlan", summary: "Export a run's plan" }),
  "/files/templates/{table}": download({
    id: "exportTemplate",
    summary: "Get an empty table, an empty plant or the example workbook",
    parameters: { table: z.enum([...TABLE_NAMES, "plant", "example"]) },
  }),
};
