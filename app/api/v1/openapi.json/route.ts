import { handle } from "@/app/api/handle.ts";
import { openApiDocument } from "../openapi.ts";

export async function GET(request: Request): Promise<Response> {
  return handle(request, async () => Response.json(openApiDocument()));
}
