// The planner's table of pinned work, as pins of the problem.
import type { ShopOperation, ShopOption } from "../../engines/shop/problem.ts";
import { overlap, type Span } from "../calendar/spans.ts";
import type { Row } from "../tables/tables.ts";
import { LOOK_AHEADS, type ShopFloor } from "./shop-floor.ts";

/**
 * Pins each operation that `find` gives and that is not running. A pin in the past, or on a machine that cannot do
 * the step, is ignored. One that does not say which of the identical machines takes the first that is free.
 */
export function applyPins(
  floor: ShopFloor,
  running: Iterable<ShopOption>,
  find: (pin: Row<"pins">) => ShopOperation | undefined,
): void {
  const { tables, clock } = floor.view;
  const taken = new Map<string, Span[]>([...floor.machines.keys()].map((id) => [id, []]));
  const spanFrom = (start: number, option: ShopOption): Span => {
    const until = LOOK_AHEADS.find((minutes) => minutes > 2 * start) ?? LOOK_AHEADS.at(-1)!;
    return [start - option.setup, floor.openTime(option, "work", until).after(start, option.minutes)];
  };
  if (tables.pins.length > 0)
    for (const option of running) taken.get(option.machine)!.push(spanFrom(0, option));

  const pins = tables.pins
    .map((row) => ({ row, start: floor.minuteOf(clock.startOf(row.start)) }))
    .sort((a, b) => Number(a.row.which === null) - Number(b.row.which === null) || a.start - b.start);
  for (const { row, start } of pins) {
    const operation = find(row);
    if (!operation || operation.pin || start < 0) continue;
    const options = operation.options.filter(({ machine }) => {
      const copy = floor.machines.get(machine)!;
      return copy.row.code === row.machine && (row.which ?? copy.which) === copy.which;
    });
    const isFree = (option: ShopOption): boolean =>
      taken.get(option.machine)!.every((span) => overlap(span, spanFrom(start, option)) === 0);
    const option = options.find(isFree) ?? options.at(0);
    if (!option) continue;
    operation.pin = { machine: option.machine, start };
    taken.get(option.machine)!.push(spanFrom(start, option));
  }
}
