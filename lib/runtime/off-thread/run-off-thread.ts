// Runs a pure function on a thread of its own, so that the web server and the worker keep answering meanwhile.
import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { InputError } from "../../engines/input-error.ts";
import { AppError } from "../app-error.ts";
import { packagePath } from "../paths.ts";
import { singleton } from "../singleton.ts";
import type { Answer, Call } from "./thread.ts";

const MOST_THREADS = Math.min(availableParallelism(), 4);
const MOST_WAITING = 200;

/** Calls the export `name` of `module`, a path from the package's root. Arguments and result are copied. */
export async function runOffThread<Work extends (...args: never[]) => unknown>(
  module: `${string}.ts`,
  name: string,
  ...args: Parameters<Work>
): Promise<Awaited<ReturnType<Work>>> {
  const pool = singleton(
    "threads",
    () => new ThreadPool(),
    (opened) => opened.close(),
  );
  const answer = await pool.call({ file: packagePath("dist", module.replace(/\.ts$/, ".js")), name, args });
  if ("issues" in answer) throw new InputError(answer.issues);
  return answer.result as Awaited<ReturnType<Work>>;
}

/** Threads are kept between calls, so that their code is compiled once. */
class ThreadPool {
  private readonly idle: Worker[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;

  async call(call: Call): Promise<Answer> {
    await this.takeTurn();
    const entry = packagePath("dist", "lib", "runtime", "off-thread", "thread.js");
    const thread = this.idle.pop() ?? new Worker(entry, { execArgv: [] });
    try {
      thread.ref();
      thread.postMessage(call);
      // This rejects if the thread fails, and that thread is not used again.
      const [answer] = (await once(thread, "message")) as [Answer];
      this.idle.push(thread);
      return answer;
    } finally {
      thread.unref();
      this.passTurn();
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((thread) => thread.terminate()));
  }

  private async takeTurn(): Promise<void> {
    if (this.busy < MOST_THREADS) return void this.busy++;
    if (this.waiting.length >= MOST_WAITING)
      throw new AppError("limit", "Takt is busy with many such questions. Try again shortly.");
    await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  private passTurn(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.busy--;
  }
}
