import { followStrategy } from "../follow-strategy.ts";

export const run = followStrategy("chase");
