import { handle } from "@/app/api/handle.ts";
import { attachment, formatOf } from "@/app/files/respond.ts";
import { exportPurchaseList } from "@/lib/exchange/export/export-purchase-list.ts";

export function GET(
  request: Request,
  { params }: { params: Promise<{ plantId: string }> },
): Promise<Response> {
  return handle(request, async (actor) =>
    attachment(await exportPurchaseList({ actor, ...(await params), ...formatOf(request) })),
  );
}
