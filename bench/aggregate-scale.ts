// 430 products, 220 resources and 12 months. Usage: node dist/bench/aggregate-scale.js [SECONDS] [TEAMS...]
import { generateAggregate } from "./generate-aggregate.ts";
import { measureScale } from "./support/measure-scale.ts";

const [seconds = 30, ...teamCounts] = process.argv.slice(2).map(Number);
const problems = (teamCounts.length > 0 ? teamCounts : [0, 4]).map((teams) =>
  generateAggregate({ products: 430, resources: 220, periods: 12, teams, seed: 1 }),
);
await measureScale(problems, seconds);
