// 200 products, 20 resources and 26 weeks. Usage: node dist/bench/master-scale.js [SECONDS] [LOAD...]
// At a load of 1.05 the plant needs overtime, and at 1.3 it cannot meet demand even so.
import { generateMaster } from "./generate-master.ts";
import { measureScale } from "./support/measure-scale.ts";

const [seconds = 60, ...loads] = process.argv.slice(2).map(Number);
const problems = (loads.length > 0 ? loads : [0.85, 1.05, 1.3]).map((load) =>
  generateMaster({ products: 200, resources: 20, periods: 26, load, seed: 1 }),
);
await measureScale(problems, seconds);
