import { z } from "zod";

export const milpParameters = z.strictObject({
  anneal: z
    .boolean()
    .default(true)
    .describe("Start from a quick plan made by annealing. Without it, a large model may end with no plan."),
});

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
  lookahead: z
    .int()
    .min(0)
    .max(1000)
    .default(4)
    .describe(
      "With blocks of periods: how many relaxed ones keep their setups. Those beyond keep only their hours.",
    ),
  anneal: z
    .boolean()
    .default(true)
    .describe("Finish the plan by annealing if the steps run out of time. Without it, the method is pure."),
  improve: z
    .boolean()
    .default(true)
    .describe("Spend the time left on solving one block again at a time, with all others fixed."),
});

export type RelaxAndFixParameters = z.output<typeof relaxAndFixParameters>;
