// Names for machines that a level plans as one resource. Browser-safe.

const LONGEST_ID = 190;

export function poolName(names: readonly string[]): string {
  return names.length <= 3 ? names.join(" + ") : `${names[0]} + ${names.length - 1} more`;
}

/** Gives each list of machine codes an id that no other list has, and none of the `taken` codes. */
export function poolIds(taken: Iterable<string>): (codes: readonly string[]) => string {
  const used = new Set(taken);
  const ids = new Map<string, string>();
  return (codes) => {
    if (codes.length === 1) return codes[0];
    const key = codes.join("\n");
    if (!ids.has(key)) {
      const name = poolName(codes).slice(0, LONGEST_ID);
      let id = name;
      for (let copy = 2; used.has(id); copy++) id = `${name} (${copy})`;
      used.add(id);
      ids.set(key, id);
    }
    return ids.get(key)!;
  };
}
