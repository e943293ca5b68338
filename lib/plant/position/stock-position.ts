import { nettingOf } from "../netting/netting.ts";
import type { Demand } from "./demand.ts";
import type { PlantView } from "./plant-view.ts";

export { stockAndBacklog } from "../netting/netting.ts";

export function netPositions(view: PlantView, _demand: Demand): Map<string, number> {
  return new Map(view.tables.products.map(({ code }) => [code, nettingOf(view).position(code)]));
}
