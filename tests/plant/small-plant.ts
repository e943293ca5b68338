import { plantData, type PlantDraft } from "@/lib/plant/plant-data.ts";

/** An instant in March 2027, whose first day is a Monday. The small plant keeps UTC. */
export function march(day: number, time = "00:00") {
  return new Date(`2027-03-${String(day).padStart(2, "0")}T${time}Z`);
}

/** One product on one machine that is always open, at a minute a unit. Tables given replace these. */
export function smallPlant(tables: PlantDraft["tables"] = {}, settings: PlantDraft["settings"] = {}) {
  return plantData({
    name: "Small plant",
    settings: { planningStart: "2027-03-01", aggregateMonths: 2, masterWeeks: 3, lotsWeeks: 3, ...settings },
    tables: {
      products: [{ code: "A" }],
      machines: [{ code: "M" }],
      routings: [{ product: "A", machine: "M", minutesPerUnit: 1 }],
      ...tables,
    },
  });
}

export function weekly(product: string, ...quantities: number[]) {
  return quantities.map((quantity, week) => ({
    product,
    date: march(1 + 7 * week)
      .toISOString()
      .slice(0, 10),
    quantity,
  }));
}
