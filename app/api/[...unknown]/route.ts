import { AppError } from "@/lib/runtime/app-error.ts";
import { handle } from "../handle.ts";

/** An API client that mistypes a path gets JSON, not a page. */
async function unknown(request: Request): Promise<Response> {
  return handle(request, async () => {
    throw new AppError("not-found", "There is no such route. /api/v1/openapi.json lists them.");
  });
}

export { unknown as DELETE, unknown as GET, unknown as PATCH, unknown as POST, unknown as PUT };
