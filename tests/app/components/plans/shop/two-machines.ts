import type { ShopPlan } from "@/lib/engines/shop/plan.ts";
import { shopProblemSchema } from "@/lib/engines/shop/problem.ts";

// Both machines are closed from 120 to 200. A runs on the saw and then the mill; B and B2 follow it on the saw.
export const problem = shopProblemSchema.parse({
  format: 1,
  kind: "shop",
  name: "Two machines",
  objective: { tardiness: 1 },
  machines: [
    { id: "saw", closed: [[100, 200]] },
    { id: "mill", closed: [[120, 260]] },
  ],
  orders: [
    {
      id: "A",
      due: 500,
      operations: [
        { options: [{ machine: "saw", minutes: 60 }] },
        { options: [{ machine: "mill", minutes: 30 }] },
      ],
    },
    {
      id: "B",
      due: 100,
      customer: "Acme",
      operations: [
        {
          options: [
            { machine: "saw", minutes: 50, setup: 10 },
            { machine: "mill", minutes: 40 },
          ],
        },
      ],
    },
    { id: "B2", due: -30, operations: [{ options: [{ machine: "saw", minutes: 20 }] }] },
  ],
});
export const plan: ShopPlan = {
  format: 1,
  kind: "shop",
  method: "hand",
  seconds: 0,
  status: "feasible",
  objective: null,
  bound: null,
  operations: [
    { order: "A", step: 1, machine: "saw", setupStart: 0, start: 0, end: 60 },
    { order: "A", step: 2, machine: "mill", setupStart: 60, start: 60, end: 90 },
    { order: "B", step: 1, machine: "saw", setupStart: 60, start: 70, end: 220 },
    { order: "B2", step: 1, machine: "saw", setupStart: 220, start: 220, end: 240 },
  ],
};
