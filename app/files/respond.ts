import { parseInput } from "@/lib/engines/input-error.ts";
import { type Download, type FileFormat, fileFormatSchema } from "@/lib/exchange/export/download.ts";
import { isTableName, type TableName } from "@/lib/plant/tables/tables.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

export function formatOf(request: Request): FileFormat {
  return parseInput(fileFormatSchema, Object.fromEntries(new URL(request.url).searchParams));
}

export function tableNamed(name: string): TableName {
  if (!isTableName(name)) throw AppError.notFound("table");
  return name;
}

export function attachment({ name, type, content }: Download): Response {
  const plain = name.replace(/[^\w ().-]/g, "_");
  const encoded = encodeURIComponent(name).replaceAll("(", "%28").replaceAll(")", "%29");
  return new Response(new Uint8Array(content), {
    headers: {
      "content-type": type,
      "content-disposition": `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`,
    },
  });
}
