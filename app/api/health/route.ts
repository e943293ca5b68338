import { checkHealth } from "@/lib/runs/check-health.ts";
import { handlePublic } from "../handle.ts";

export async function GET(): Promise<Response> {
  return handlePublic(async () => {
    const health = await checkHealth();
    return Response.json(health, { status: health.ok ? 200 : 503 });
  });
}
