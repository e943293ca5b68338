// `npm run tables` rewrites the files that follow from the table declarations in lib/plant/tables/.
import { writeFileSync } from "node:fs";
import { generatedFiles } from "../lib/plant/tables/generated-files.ts";
import { packagePath } from "../lib/runtime/paths.ts";

for (const [file, contents] of Object.entries(generatedFiles())) writeFileSync(packagePath(file), contents);
