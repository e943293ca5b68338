import { aggregateLevel } from "./aggregate/level.ts";
import type { Level } from "./level.ts";
import { lotsLevel } from "./lots/level.ts";
import { masterLevel } from "./master/level.ts";
import { materialsLevel } from "./materials/level.ts";
import { shopLevel } from "./shop/level.ts";

export const levels = {
  aggregate: aggregateLevel,
  master: masterLevel,
  materials: materialsLevel,
  lots: lotsLevel,
  shop: shopLevel,
};

/** For code that treats all levels alike. It must pair the level only with documents of the same kind. */
export function levelOf(kind: keyof typeof levels): Level<unknown, object> {
  return levels[kind];
}
