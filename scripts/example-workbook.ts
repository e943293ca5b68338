// Writes the example workbook again. Run it after changing the tables or the paint works: `npm run workbook`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { exampleWorkbook } from "../lib/exchange/export/export-template.ts";
import { packagePath } from "../lib/runtime/paths.ts";

const file = packagePath("examples", "plants", "paint-works.xlsx");
mkdirSync(dirname(file), { recursive: true });
writeFileSync(file, (await exampleWorkbook(new Date("2027-01-04T12:00:00Z"))).content);
