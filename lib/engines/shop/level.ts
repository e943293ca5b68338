// PLACEHOLDER, to be replaced by its owner.
import type { Level } from "../level.ts";
export const shopLevel = { methods: {} } as Level<unknown, object>;
