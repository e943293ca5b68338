import { handle } from "@/app/api/handle.ts";
import { attachment, formatOf, tableNamed } from "@/app/files/respond.ts";
import { exampleWorkbook, exportTemplate } from "@/lib/exchange/export/export-template.ts";

export function GET(request: Request, { params }: { params: Promise<{ table: string }> }): Promise<Response> {
  return handle(request, async () => {
    const { table } = await params;
    if (table === "example") return attachment(await exampleWorkbook());
    return attachment(
      await exportTemplate({ table: table === "plant" ? table : tableNamed(table), ...formatOf(request) }),
    );
  });
}
