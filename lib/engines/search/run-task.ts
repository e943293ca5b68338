import { InputError } from "../input-error.ts";
import { levelOf } from "../levels.ts";
import { findMethod } from "../solve-options.ts";
import type { Link, Task } from "./messages.ts";
import { Search } from "./search.ts";

/** Runs one thread's share of a solve to its end. */
export async function runTask(task: Task, thread: number, link: Link): Promise<void> {
  const { problem, settings } = task;
  const method = await findMethod(problem.kind, settings.method).load();
  try {
    await method.run(problem, new Search(levelOf(problem.kind), task, thread, link));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    link.send({ type: "refusal", issues: error.issues });
  }
  link.send({ type: "end" });
}
