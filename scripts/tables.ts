// `npm run tables` rewrites the files that follow from the table declarations in lib/plant/tables/.
import { writeFileSync } from "node:fs";
import { prismaSchema } from "../lib/plant/tables/prisma-schema.ts";
import { packagePath } from "../lib/runtime/paths.ts";

writeFileSync(packagePath("prisma", "schema", "plant-tables.prisma"), prismaSchema());
