import { setImmediate } from "node:timers/promises";

/** Maps items that are each slow, such as whole problems, and lets other requests be served between them. */
export async function mapYielding<Item, Result>(
  items: Item[],
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0) await setImmediate();
    results.push(convert(item, index));
  }
  return results;
}
