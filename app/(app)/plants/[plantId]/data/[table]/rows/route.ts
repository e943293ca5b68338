// The grid's rows. A route rather than server actions, which run one at a time and take only small bodies.
import { handle, readJson } from "@/app/api/handle.ts";
import { tableNamed } from "@/app/files/respond.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { parseInput } from "@/lib/engines/input-error.ts";
import { parseJsonBytes } from "@/lib/exchange/json.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { listRows, rowQuerySchema } from "@/lib/plant/rows/list-rows.ts";
import type { RowChange } from "@/lib/plant/rows/row-change.ts";

interface Context {
  params: Promise<{ plantId: string; table: string }>;
}

const querySchema = rowQuerySchema.omit({ table: true });

export function GET(request: Request, { params }: Context): Promise<Response> {
  return handle(request, async (actor) => {
    const { plantId, table } = await params;
    const json = new URL(request.url).searchParams.get("query") ?? "{}";
    const query = parseInput(querySchema, parseJsonBytes(Buffer.from(json)));
    return Response.json(await listRows({ ...query, actor, plantId, table: tableNamed(table) }));
  });
}

export function POST(request: Request, { params }: Context): Promise<Response> {
  return handle(request, async (actor) => {
    const { plantId } = await params;
    requireRole(actor, "planner", plantId);
    return Response.json(
      await changeRows({ actor, plantId, changes: (await readJson(request)) as RowChange[] }),
    );
  });
}
