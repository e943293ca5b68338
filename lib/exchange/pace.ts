const SLICE_MILLISECONDS = 15;

/** Visits every item, letting the event loop run between slices so that a large file never stalls other requests. */
export async function forEachPaced<Item>(
  items: Iterable<Item>,
  visit: (item: Item, index: number) => void,
): Promise<void> {
  let index = 0;
  let sliceStart = performance.now();
  for (const item of items) {
    visit(item, index++);
    if (index % 32 === 0 && performance.now() - sliceStart > SLICE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      sliceStart = performance.now();
    }
  }
}
