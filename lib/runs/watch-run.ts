import { db } from "../runtime/database.ts";
import { log } from "../runtime/log.ts";
import { subscribe } from "../runtime/notifications.ts";
import { singleton } from "../runtime/singleton.ts";
import { runFrom, WITH_PLANT_NAME } from "./run-row.ts";
import { isFinished, runProgressSchema, type Run, type RunProgress } from "./run.ts";

/** Called with undefined when the run has been deleted. */
export type Watcher = (progress: RunProgress | undefined) => void;

const POLL_MS = 3000;

/**
 * Calls `watcher` with the run's progress now and whenever it changes, until the returned function is called.
 * It takes a Run, which only `getRun` and its access check can give.
 */
export function watchRun({ id }: Run, watcher: Watcher): () => void {
  const feeds = singleton("run-feeds", () => new Map<string, Feed>());
  const feed = feeds.get(id) ?? new Feed(id);
  feeds.set(id, feed);
  feed.add(watcher);
  return () => {
    if (feed.watchers.delete(watcher) && feed.watchers.size === 0) {
      feed.close();
      feeds.delete(id);
    }
  };
}

/** The run once it has finished, or as it stands after `ms`. */
export async function waitForEnd(run: Run, ms: number): Promise<Run> {
  if (isFinished(run)) return run;
  await new Promise<void>((resolve) => {
    const end = (): void => {
      unwatch();
      clearTimeout(timer);
      resolve();
    };
    const timer = setTimeout(end, ms);
    const unwatch = watchRun(run, (progress) => (!progress || isFinished(progress)) && end());
  });
  const row = await db().run.findUnique({ where: { id: run.id }, include: WITH_PLANT_NAME });
  return row ? runFrom(row) : run;
}

/** Reads a run's row once for each change, however many watch it. */
class Feed {
  /** With what each was last told, as JSON. */
  readonly watchers = new Map<Watcher, string>();
  private readonly unsubscribe: () => void;
  private readonly poll = setInterval(() => void this.read(), POLL_MS);
  private reading = false;
  private stale = false;

  constructor(private readonly runId: string) {
    this.unsubscribe = subscribe(`run:${runId}`, () => void this.read());
  }

  add(watcher: Watcher): void {
    this.watchers.set(watcher, "");
    void this.read();
  }

  close(): void {
    this.unsubscribe();
    clearInterval(this.poll);
  }

  private async read(): Promise<void> {
    this.stale = true;
    if (this.reading) return;
    this.reading = true;
    try {
      while (this.stale) {
        this.stale = false;
        const row = await db().run.findUnique({ where: { id: this.runId } });
        this.tell(row ? runProgressSchema.parse(row) : undefined);
      }
    } catch (err) {
      log().debug({ err, runId: this.runId }, "Progress could not be read; the next poll will try again");
    } finally {
      this.reading = false;
    }
  }

  private tell(progress: RunProgress | undefined): void {
    const text = JSON.stringify(progress ?? null);
    for (const [watcher, told] of this.watchers) {
      if (told === text) continue;
      this.watchers.set(watcher, text);
      watcher(progress);
    }
  }
}
