import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import type { Plan } from "@/lib/engines/documents.ts";
import type { RunWithPlan } from "@/lib/runs/get-run.ts";
import { isFinished, runProgressSchema, type RunProgress } from "@/lib/runs/run.ts";

const RECONNECT_MILLISECONDS = 3000;
/** A large plan takes a while to fetch and draw, and the eye cannot follow a faster picture anyway. */
const PLAN_MILLISECONDS = 1000;

export interface LiveRun extends RunWithPlan {
  /** False while the stream is broken. */
  connected: boolean;
}

/** Follows a run from where the server's page left off. When it ends, the page is drawn again from the server. */
export function useLiveRun(saved: RunWithPlan): LiveRun {
  const router = useRouter();
  const [live, setLive] = useState<LiveRun>({
    run: saved.run,
    plan: saved.plan,
    curve: saved.curve,
    connected: true,
  });
  const { id } = saved.run;
  const finished = isFinished(saved.run);

  useEffect(() => {
    if (finished) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    const fetchPlan = planFetcher(id, signal, (plan) => setLive((now) => ({ ...now, plan })));
    follow(id, signal, {
      onProgress(progress) {
        if (isFinished(progress)) return router.refresh();
        setLive((now) => advance(now, progress));
        fetchPlan(progress.planVersion);
      },
      onBreak: () => setLive((now) => ({ ...now, connected: false })),
      onRefusal: () => router.refresh(),
    });
    return () => leaving.abort();
  }, [id, finished, router]);

  return finished ? { ...saved, connected: true } : live;
}

function advance({ run, plan, curve }: LiveRun, progress: RunProgress): LiveRun {
  const { seconds, objective, bound } = progress;
  const changed = objective !== curve.at(-1)?.objective || bound !== curve.at(-1)?.bound;
  return {
    run: { ...run, ...progress },
    plan,
    curve: changed ? [...curve, { seconds, objective, bound }] : curve,
    connected: true,
  };
}

interface Listener {
  onProgress(progress: RunProgress): void;
  onBreak(): void;
  /** The reader was signed out or lost access, or the run is gone. */
  onRefusal(): void;
}

/** A hidden tab lets go of its stream: browsers allow only six connections to a server, over all tabs. */
function follow(runId: string, signal: AbortSignal, listener: Listener): void {
  let stream: EventSource | undefined;
  const connect = (): void => {
    stream?.close();
    if (signal.aborted || document.hidden) return;
    const opened = (stream = new EventSource(`/api/v1/runs/${runId}/events`));
    for (const name of ["progress", "end"]) {
      opened.addEventListener(name, ({ data }) =>
        listener.onProgress(runProgressSchema.parse(JSON.parse(data))),
      );
    }
    opened.addEventListener("end", () => opened.close());
    opened.addEventListener("error", async () => {
      listener.onBreak();
      // The browser retries a dropped connection by itself, but gives up when the server answers with an error.
      if (opened.readyState !== EventSource.CLOSED) return;
      const answer = await fetch(`/api/v1/runs/${runId}`, { signal }).catch(() => undefined);
      if (answer?.status === 401 || answer?.status === 404) listener.onRefusal();
      else setTimeout(connect, RECONNECT_MILLISECONDS);
    });
  };
  connect();
  document.addEventListener("visibilitychange", connect, { signal });
  signal.addEventListener("abort", () => stream?.close());
}

/** Fetches the plan when told of a newer version: one request at a time, and always ending on the newest. */
function planFetcher(
  runId: string,
  signal: AbortSignal,
  onPlan: (plan: Plan) => void,
): (version: number) => void {
  let [wanted, fetched, busy] = [0, 0, false];
  async function catchUp(): Promise<void> {
    busy = true;
    while (fetched < wanted && !signal.aborted) {
      const answer = await fetch(`/api/v1/runs/${runId}`, { signal })
        .then((response) =>
          response.ok ? (response.json() as Promise<{ plan: Plan | null; planVersion: number }>) : undefined,
        )
        .catch(() => undefined);
      if (answer?.plan) onPlan(answer.plan);
      fetched = answer?.planVersion ?? fetched;
      await new Promise((resolve) => setTimeout(resolve, PLAN_MILLISECONDS));
    }
    busy = false;
  }
  return (version) => {
    wanted = version;
    if (!busy) void catchUp();
  };
}
