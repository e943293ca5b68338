import { z } from "zod";

/** Minikovski's seven parameters. */
export const colonyParametersSchema = z.strictObject({
  bonus: z.number().min(0).max(1e6).default(50).describe("The best plan deposits as much as this many ants."),
  ants: z.int().min(1).max(10_000).default(10).describe("Ants in each thread's colony."),
  initialPheromone: z
    .number()
    .positive()
    .max(1e6)
    .default(1)
    .describe("Pheromone on every node at first, and after levelling."),
  deposit: z
    .number()
    .min(0)
    .max(1e6)
    .default(5)
    .describe("Pheromone that an ant as good as the best leaves on each of its nodes."),
  trips: z.int().min(1).optional().describe("Plans that each ant builds. Absent: until time is up."),
  evaporation: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.3)
    .describe("The share of pheromone that is lost on each trip."),
  spread: z
    .int()
    .min(0)
    .max(50)
    .default(2)
    .describe("How many lots below and above the centre an ant may choose."),
});

export type ColonyParameters = z.output<typeof colonyParametersSchema>;
