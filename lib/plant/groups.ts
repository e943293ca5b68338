/** Items by key, each group in the order given. Node 20 has no `Map.groupBy`. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function byCode<Item extends { code: string }>(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.code, item]));
}

/** The item with the highest score; of equals, the last. */
export function highest<Item>(
  items: Iterable<Item> | undefined,
  score: (item: Item) => number,
): Item | undefined {
  let best: { item: Item; score: number } | undefined;
  for (const item of items ?? []) {
    const scored = { item, score: score(item) };
    if (!best || scored.score >= best.score) best = scored;
  }
  return best?.item;
}
