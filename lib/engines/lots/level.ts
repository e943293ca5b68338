// PLACEHOLDER, to be replaced by its owner.
import type { Level } from "../level.ts";
export const lotsLevel = { methods: {} } as Level<unknown, object>;
