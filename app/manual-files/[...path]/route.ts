import { extname } from "node:path";
import { handle } from "@/app/api/handle.ts";
import { readManualFile } from "@/lib/manual/read-manual.ts";

const TYPES: Record<string, string | undefined> = { ".png": "image/png", ".csv": "text/csv; charset=utf-8" };

/** The manual's pictures, and the tutorial's spreadsheets. */
export function GET(
  request: Request,
  { params }: { params: Promise<{ path: string[] }> },
): Promise<Response> {
  return handle(request, async () => {
    const path = (await params).path.join("/");
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    return new Response(new Uint8Array(await readManualFile(path)), {
      headers: { "content-type": type, "cache-control": "private, max-age=3600" },
    });
  });
}
