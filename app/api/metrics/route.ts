import { readMetrics } from "@/lib/runs/run-metrics.ts";
import { handle } from "../handle.ts";

export async function GET(request: Request): Promise<Response> {
  const headers = { "content-type": "text/plain; version=0.0.4; charset=utf-8" };
  return handle(request, async (actor) => new Response(await readMetrics({ actor }), { headers }));
}
