// Three years of made-up sales for Paint works, around the same seasons as its forecast.
import { Random } from "../../engines/search/random.ts";
import { dateOfDay, monthStart } from "../calendar/days.ts";
import type { Row } from "../tables/tables.ts";

const MONTHS = 36;

export interface SoldProduct {
  code: string;
  /** What an ordinary month that begins on this day sells nowadays. Zero for a product that is made to order. */
  usual(first: number): number;
}

/** Among the steady sellers, one had a huge order and one is new. Those made to order sell now and then. */
export function paintSales(products: readonly SoldProduct[], today: number): Row<"sales">[] {
  const steady = products.filter(({ usual }) => usual(monthStart(today)) > 0);
  return products.flatMap((product, index) => {
    const random = new Random(7, index);
    const yearlyGrowth = 0.96 + 0.14 * random.next();
    const scatter = 0.08 + 0.16 * random.next();
    return Array.from({ length: MONTHS }, (_, month) => {
      const ago = MONTHS - month;
      const first = monthStart(today, -ago);
      const luck = 1 + scatter * (random.next() - random.next());
      const ordered = random.chance(0.35) ? 100 * random.between(2, 9) : 0;
      const story = product === steady[1] && ago === 17 ? 3.5 : product === steady.at(-1) && ago > 5 ? 0 : 1;
      const sold = steady.includes(product)
        ? (product.usual(first) * luck * story) / yearlyGrowth ** (ago / 12)
        : ordered;
      return { product: product.code, date: dateOfDay(first), quantity: Math.round(sold) };
    }).filter(({ quantity }) => quantity > 0);
  });
}
