import { operation } from "@/app/api/operation.ts";
import { plantSchema } from "@/app/api/v1/plants/plant-schemas.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";

export const POST = operation(
  {
    id: "loadExample",
    summary: "Create a plant that holds an example as ordinary data",
    status: 201,
    response: plantSchema,
  },
  ({ actor, params: { exampleId } }) => loadExample({ actor, exampleId }),
);
