import { handle } from "@/app/api/handle.ts";
import { attachment } from "@/app/files/respond.ts";
import { exportPlant } from "@/lib/exchange/export/export-plant.ts";

export function GET(
  request: Request,
  { params }: { params: Promise<{ plantId: string }> },
): Promise<Response> {
  return handle(request, async (actor) => attachment(await exportPlant({ actor, ...(await params) })));
}
