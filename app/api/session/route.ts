// Signing in and out without a page.
import { endSession } from "@/lib/access/sign-in/end-session.ts";
import { credentialsSchema, startSession } from "@/lib/access/sign-in/start-session.ts";
import { parseInput } from "@/lib/engines/input-error.ts";
import { clientAddress } from "@/lib/runtime/web/request-headers.ts";
import { handle, handlePublic, readJson } from "../handle.ts";

const MOST_BYTES = 4096;

function withCookies(lines: string[]): Response {
  return new Response(null, { status: 204, headers: lines.map((line) => ["set-cookie", line]) });
}

export async function POST(request: Request): Promise<Response> {
  return handlePublic(async () => {
    const credentials = parseInput(credentialsSchema, await readJson(request, MOST_BYTES));
    return withCookies(await startSession({ ...credentials, address: clientAddress(request.headers) }));
  });
}

export async function DELETE(request: Request): Promise<Response> {
  return handle(request, async () => withCookies(await endSession({ headers: request.headers })));
}
