import { operation } from "@/app/api/operation.ts";
import { authenticate } from "@/lib/access/authenticate.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { maySeeRun } from "@/lib/runs/run-row.ts";
import { isFinished, runProgressSchema } from "@/lib/runs/run.ts";
import { watchRun } from "@/lib/runs/watch-run.ts";
import { eventStream } from "./event-stream.ts";

export const GET = operation(
  {
    id: "watchRun",
    summary: "Follow a run as server-sent events",
    description:
      "A `progress` event with the state now, another at each change, and then one `end` event. Each carries the whole state, so a client that reconnects misses nothing.",
    contentType: "text/event-stream",
    response: runProgressSchema,
  },
  async ({ actor, params, request }) => {
    const run = await getRun({ actor, runId: params.runId });
    return eventStream({
      signal: request.signal,
      async isAllowed() {
        const now = await authenticate(request.headers);
        return now !== undefined && maySeeRun(now, run);
      },
      start: ({ send, close }) =>
        watchRun(run, (progress) => {
          if (progress) send(isFinished(progress) ? "end" : "progress", progress);
          if (!progress || isFinished(progress)) close();
        }),
    });
  },
);
