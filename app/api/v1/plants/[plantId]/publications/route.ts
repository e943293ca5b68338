import { operation, pageSchema } from "@/app/api/operation.ts";
import { listPublications, publicationQuerySchema } from "@/lib/runs/publishing/list-publications.ts";
import { publicationSchema } from "@/lib/runs/publishing/publication.ts";

export const GET = operation(
  {
    id: "listPublications",
    summary: "List a plant's published plans, newest first",
    query: publicationQuerySchema,
    response: pageSchema(publicationSchema),
  },
  ({ actor, params: { plantId }, query }) => listPublications({ ...query, actor, plantId }),
);
