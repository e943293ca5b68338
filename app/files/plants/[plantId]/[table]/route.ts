import { handle } from "@/app/api/handle.ts";
import { attachment, formatOf, tableNamed } from "@/app/files/respond.ts";
import { exportTable } from "@/lib/exchange/export/export-table.ts";

export function GET(
  request: Request,
  { params }: { params: Promise<{ plantId: string; table: string }> },
): Promise<Response> {
  return handle(request, async (actor) => {
    const { plantId, table } = await params;
    return attachment(await exportTable({ actor, plantId, table: tableNamed(table), ...formatOf(request) }));
  });
}
