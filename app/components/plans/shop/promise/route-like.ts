import type { ShopOrder } from "@/lib/engines/shop/problem.ts";
import type { NewOrderRoute } from "@/lib/plant/route-new-order.ts";

/** The route of an order in the plan, with `times` as much work: an uploaded problem has no routings. */
export function routeLike({ operations, setupAhead }: ShopOrder, times: number): NewOrderRoute {
  return {
    setupAhead,
    machines: [],
    operations: operations.map(({ family, options, wait, overlap }) => ({
      family,
      wait,
      overlap,
      options: options.map((option) => ({ ...option, minutes: option.minutes * times })),
    })),
  };
}
