// Stock as screens and the API see it: a row for each product, and each product's card. Browser-safe.
import { z } from "zod";
import { LINE_KINDS, LINE_SOURCES } from "../../plant/ledger/line.ts";
import { pageQuery } from "../../runtime/paging.ts";
import { SUPPLY_KINDS } from "./order-book.ts";

export const stockRowSchema = z.object({
  product: z.string(),
  name: z.string().nullable(),
  unit: z.string().nullable(),
  onHand: z.number().describe("The ledger's balance. Below zero it is backlog"),
  owed: z.number().describe("To open customer orders, and as parts to open work"),
  coming: z.number().describe("From open work and open purchases"),
  uncovered: z.number().describe("What is owed, backlog included, that stock and those do not cover"),
  safetyStock: z.number(),
});

export const stockQuerySchema = z.strictObject({
  ...pageQuery,
  search: z.string().max(200).optional().describe("Words of the product's code or name"),
});

export const stockCardQuerySchema = z.strictObject({
  ...pageQuery,
  product: z
    .string()
    .max(200)
    .overwrite((code) => code.replaceAll("\0", "")),
});

export const pastLineSchema = z.object({
  at: z.string().describe("On the plant's clock"),
  kind: z.enum(LINE_KINDS),
  source: z
    .enum(LINE_SOURCES)
    .exclude(["forward"])
    .describe("The kind of record, or of assumption, that it comes from"),
  order: z.string().nullable(),
  assumed: z.boolean(),
  change: z
    .number()
    .nullable()
    .describe("Of a count, its difference from the balance before it, if there was one"),
  balance: z.number().nullable().describe("After it. Null before stock was first taken"),
});

export const futureLineSchema = z.object({
  at: z.iso.datetime(),
  kind: z.enum([...SUPPLY_KINDS, "order", "part", "forecast"]).exclude(["stock"]),
  order: z.string().nullable().describe("The order or the purchase order"),
  change: z.number(),
  balance: z.number(),
});

export const stockCardSchema = stockRowSchema.extend({
  asOf: z.iso.datetime(),
  lines: z.array(pastLineSchema).describe("The latest page of the ledger, oldest first"),
  nextCursor: z.string().nullable().describe("For the lines before these"),
  future: z.array(futureLineSchema).describe("Open and planned supply and demand, by date"),
});

export type StockRow = z.output<typeof stockRowSchema>;
export type PastLine = z.output<typeof pastLineSchema>;
export type FutureLine = z.output<typeof futureLineSchema>;
export type StockCard = z.output<typeof stockCardSchema>;
