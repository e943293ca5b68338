// PLACEHOLDER, to be replaced by its owner.
import type { Level } from "../level.ts";
export const masterLevel = { methods: {} } as Level<unknown, object>;
