interface Entry {
  value: unknown;
  close(): Promise<unknown> | undefined;
}

const REGISTRY = Symbol.for("takt.singletons");

function registry(): Map<string, Entry> {
  return ((globalThis as { [REGISTRY]?: Map<string, Entry> })[REGISTRY] ??= new Map());
}

/** One value a process. A module variable would not do: the web app's bundles each hold a copy of this code. */
export function singleton<Value>(
  name: string,
  create: () => Value,
  close?: (value: Value) => Promise<unknown>,
): Value {
  if (!registry().has(name)) {
    const value = create();
    registry().set(name, { value, close: () => close?.(value) });
  }
  return registry().get(name)?.value as Value;
}

/** Closes a value that has gone bad, so that the next use makes a new one. */
export async function forgetSingleton(name: string, value: unknown): Promise<void> {
  const entry = registry().get(name);
  if (!entry || entry.value !== value) return;
  registry().delete(name);
  await entry.close()?.catch(() => {});
}

/** Closes the database, the queue and every other singleton, latest first. The next use makes each anew. */
export async function closeConnections(): Promise<void> {
  for (const entry of [...registry().values()].toReversed()) await entry.close()?.catch(() => {});
  registry().clear();
}
