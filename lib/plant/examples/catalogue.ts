// The example plants that an install offers. Browser-safe.
import { KINDS, type Kind } from "../../engines/kinds.ts";

export interface ExamplePlant {
  id: string;
  name: string;
  /** Becomes the plant's description. */
  summary: string;
  levels: readonly Kind[];
  timeZone: string;
  currency: string;
  /** Its document in examples/problems/, under its first level. */
  problem?: string;
}

const PORTUGAL = { timeZone: "Europe/Lisbon", currency: "EUR" };
const BRAZIL = { timeZone: "America/Sao_Paulo", currency: "BRL" };

export const EXAMPLE_PLANTS: readonly ExamplePlant[] = [
  {
    id: "silva",
    name: "Silva's machining shop",
    summary:
      "A real order book from Silva (2014): 91 orders and 240 operations on 14 machines, many already overdue. Dates are moved to today.",
    levels: ["shop"],
    problem: "silva-p1",
    ...PORTUGAL,
  },
  {
    id: "workshop",
    name: "Paint works (made up)",
    summary:
      "An invented paint factory with shifts, colour changeovers and a seasonal forecast. One set of data feeds every level.",
    levels: KINDS,
    ...PORTUGAL,
  },
  {
    id: "furniture",
    name: "Furniture maker (made up)",
    summary:
      "An invented workshop with three identical saws, six operators, a paint oven that bakes by the load, chair frames that spend five days at a plater, and hinges still on order.",
    levels: ["materials", "shop"],
    ...PORTUGAL,
  },
  {
    id: "saboia",
    name: "Saboia's plant",
    summary:
      "46 products on 12 lines with 12 crews, from Saboia (2010). Demand, stock and penalties are real. Rates are inferred from her plans, and production and changeover costs are estimates, so her totals do not compare.",
    levels: ["lots"],
    problem: "saboia-hp1-rebuilt",
    ...BRAZIL,
  },
  {
    id: "lopes",
    name: "Lopes's workforce plan",
    summary:
      "Hiring, lay-offs, overtime and subcontracting over twelve months, from a test instance of Lopes (2023), with its own work days a month.",
    levels: ["aggregate"],
    problem: "lopes-00",
    ...PORTUGAL,
  },
  {
    id: "drills",
    name: "Drill mix (generated)",
    summary:
      "Which of 43 families earn most on 22 resources? Generated data at the size of Gassen et al. (2019), whose own is unpublished. Machine hours are under Limits by period.",
    levels: ["aggregate"],
    problem: "drills-band",
    ...BRAZIL,
  },
  {
    id: "mps",
    name: "Minikovski's master schedule",
    summary:
      "10 products on 4 resources over 7 weeks (mps-10-4-7), from Minikovski (2008). The weights are Takt's, because hers are unpublished.",
    levels: ["master"],
    problem: "mps-10-4-7",
    ...BRAZIL,
  },
];
