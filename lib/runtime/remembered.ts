import { singleton } from "./singleton.ts";

const MOST_ANSWERS = 1000;
/** An answer about a plant also depends on the time, as orders fall due and the horizon rolls. */
const KEPT_MS = 15 * 60_000;

interface Answer {
  version: string;
  expires: number;
  value: Promise<unknown>;
}

/** Keeps one small answer under each name, in this process, until its `version` changes or a quarter hour passes. */
export function remembered<Value>(name: string, version: string, work: () => Promise<Value>): Promise<Value> {
  const answers = singleton("remembered answers", () => new Map<string, Answer>());
  const earlier = answers.get(name);
  if (earlier?.version === version && Date.now() < earlier.expires) return earlier.value as Promise<Value>;
  if (answers.size >= MOST_ANSWERS) answers.clear();
  const value = work();
  answers.set(name, { version, expires: Date.now() + KEPT_MS, value });
  value.catch(() => answers.delete(name));
  return value;
}
