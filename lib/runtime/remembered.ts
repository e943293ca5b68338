import { singleton } from "./singleton.ts";

const MOST_ANSWERS = 1000;

/** Keeps one small answer under each name, in this process, for as long as its `version` stays the same. */
export function remembered<Value>(name: string, version: string, work: () => Promise<Value>): Promise<Value> {
  const answers = singleton(
    "remembered answers",
    () => new Map<string, { version: string; value: Promise<unknown> }>(),
  );
  const earlier = answers.get(name);
  if (earlier?.version === version) return earlier.value as Promise<Value>;
  if (answers.size >= MOST_ANSWERS) answers.clear();
  const value = work();
  answers.set(name, { version, value });
  value.catch(() => answers.delete(name));
  return value;
}
