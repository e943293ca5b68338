import { z } from "zod";

export const relaxAndFixParameters = z.strictObject({
  blocks: z
    .enum(["forward", "backward", "product", "machine"])
    .default("forward")
    .describe("What a block holds: periods from the first or from the last, products, or machines."),
  size: z.int().min(1).max(1000).default(1).describe("The periods, products or machines fixed at each step."),
  overlap: z
    .int()
    .min(0)
    .max(1000)
    .default(0)
    .describe("How many more are solved as whole numbers at each step, and left open for the next."),
  improve: z
    .boolean()
    .default(true)
    .describe("Spend the time left on solving one block again at a time, with all others fixed."),
});

export type RelaxAndFixParameters = z.output<typeof relaxAndFixParameters>;
