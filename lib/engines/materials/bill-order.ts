// The order in which a bill's items can be netted, or the loop that prevents it.

export type BillOrder<Item> = { order: Item[]; loop?: undefined } | { order?: undefined; loop: Item[] };

/**
 * Every item before its parts. A loop is listed with its first item again at the end. Bills may be deeper than the
 * call stack, so the walk keeps its own.
 */
export function parentsFirst<Item>(
  items: Iterable<Item>,
  partsOf: (item: Item) => readonly Item[],
): BillOrder<Item> {
  const isDone = new Map<Item, boolean>();
  const order: Item[] = [];
  const path: { item: Item; parts: readonly Item[]; next: number }[] = [];
  const enter = (item: Item): void => {
    isDone.set(item, false);
    path.push({ item, parts: partsOf(item), next: 0 });
  };
  for (const root of items) {
    if (!isDone.has(root)) enter(root);
    while (path.length > 0) {
      const last = path[path.length - 1];
      if (last.next === last.parts.length) {
        isDone.set(last.item, true);
        order.push(last.item);
        path.pop();
        continue;
      }
      const part = last.parts[last.next++];
      const done = isDone.get(part);
      if (done === undefined) enter(part);
      else if (!done) {
        const walked = path.map(({ item }) => item);
        return { loop: [...walked.slice(walked.indexOf(part)), part] };
      }
    }
  }
  return { order: order.reverse() };
}

const MOST_NAMED = 12;

export function describeLoop(loop: readonly string[]): string {
  const names = loop.length > MOST_NAMED ? [...loop.slice(0, MOST_NAMED - 2), "…", loop[0]] : loop;
  return `a product cannot be part of itself: ${names[0]} needs ${names.slice(1).join(", which needs ")}`;
}
