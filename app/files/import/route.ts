import { handle, readBody } from "@/app/api/handle.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { sum } from "@/lib/engines/figures.ts";
import { InputError } from "@/lib/engines/input-error.ts";
import { applyImport } from "@/lib/exchange/import/apply-import.ts";
import type { ImportOptions } from "@/lib/exchange/import/plan-import.ts";
import { previewImport } from "@/lib/exchange/import/preview-import.ts";
import { parseJsonBytes } from "@/lib/exchange/json.ts";
import { FILE_LIMITS } from "@/lib/exchange/limits.ts";

const FORM_OVERHEAD_BYTES = 2 ** 20;
const LARGE_BYTES = 2 ** 19;

let largeImports: Promise<unknown> = Promise.resolve();

/**
 * Previews the form's files, or imports them if it has a preview's `fingerprint` or `apply=true`. Without `?plant=`, they start a
 * new plant. The files come again each time, so that nothing half-imported is ever stored.
 */
export function POST(request: Request): Promise<Response> {
  return handle(request, async (actor) => {
    const plantId = new URL(request.url).searchParams.get("plant") ?? undefined;
    // Before the body is read, so that only a planner can make the server hold it.
    requireRole(actor, "planner", plantId);
    const form = await readForm(request);
    const uploads = form.getAll("file").filter((entry) => typeof entry !== "string");
    const files = await Promise.all(
      uploads.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) })),
    );
    const choices = parseJsonBytes(
      Buffer.from(String(form.get("choices") ?? "{}")),
    ) as ImportOptions["choices"];
    const options = { actor, plantId, files, choices };
    const fingerprint = form.has("fingerprint") ? String(form.get("fingerprint")) : null;
    const applies = fingerprint !== null || form.get("apply") === "true";
    const work = (): Promise<unknown> =>
      applies ? applyImport({ ...options, fingerprint }) : previewImport(options);
    const isLarge = sum(uploads.map(({ size }) => size)) > LARGE_BYTES;
    return Response.json(await (isLarge ? inTurn(request, work) : work()));
  });
}

/** Large files are read one after another, which bounds the server's memory. One that nobody awaits is skipped. */
function inTurn(request: Request, work: () => Promise<unknown>): Promise<unknown> {
  const result = largeImports.then(() => (request.signal.aborted ? null : work()));
  largeImports = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}

async function readForm(request: Request): Promise<FormData> {
  const body = new Uint8Array(await readBody(request, FILE_LIMITS.bytes + FORM_OVERHEAD_BYTES));
  return new Response(body, { headers: request.headers }).formData().catch(() => {
    throw InputError.at("", "the body must be a multipart form with a field called file");
  });
}
