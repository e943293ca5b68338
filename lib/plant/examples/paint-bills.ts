// What the invented paint factory buys, and how much of it goes into a can.
import { sum } from "../../engines/figures.ts";
import { dateOfDay } from "../calendar/days.ts";
import type { Row } from "../tables/tables.ts";

interface Paint {
  code: string;
  family: keyof typeof RECIPES;
  colour: string;
  litres: number;
  /** Cans sold in an ordinary week. */
  weekly: number;
}

/** Name, unit, supplier, lead days, lot size and cost. */
const BOUGHT = {
  BINDER: ["Acrylic binder", "kg", "Resin supplier", 10, 1000, 1.6],
  ALKYD: ["Alkyd resin", "kg", "Resin supplier", 12, 1000, 3.1],
  TIO2: ["Titanium dioxide", "kg", "Pigment supplier", 14, 500, 3.4],
  TINT: ["Colourant", "kg", "Pigment supplier", 7, 25, 9],
  CHALK: ["Chalk filler", "kg", "Mineral supplier", 5, 1000, 0.2],
  SOLVENT: ["White spirit", "L", "Resin supplier", 5, 1000, 1.3],
  "CAN-1": ["Can with lid, 1 L", "cans", "Can maker", 7, 5000, 0.25],
  "CAN-5": ["Can with lid, 5 L", "cans", "Can maker", 7, 2000, 0.35],
  "CAN-15": ["Pail with lid, 15 L", "cans", "Can maker", 10, 500, 0.45],
} as const;

/** For a litre. */
const RECIPES = {
  WALL: { BINDER: 0.3, TIO2: 0.18, CHALK: 0.35 },
  PRIMER: { BINDER: 0.35, TIO2: 0.08, CHALK: 0.4 },
  WOOD: { ALKYD: 0.55, SOLVENT: 0.35 },
};
const TINT_A_LITRE: Record<string, number | undefined> = { light: 0.01, dark: 0.04 };
const [MIX, FILL] = [10, 20];
/** Stock lasts this many weeks, and the open purchases as many again. */
const WEEKS_IN_STOCK = 2;
const CANS_TO_ORDER_A_WEEK = 500;

function billOf({
  code: product,
  family,
  colour,
  litres,
}: Paint): (Partial<Row<"components">> & { quantity: number })[] {
  const recipe = Object.entries({ ...RECIPES[family], TINT: TINT_A_LITRE[colour] ?? 0 });
  return [
    ...recipe
      .filter(([, each]) => each > 0)
      .map(([component, each]) => ({
        product,
        component,
        quantity: Math.round(100 * each * litres) / 100,
        step: MIX,
      })),
    { product, component: `CAN-${litres}`, quantity: 1, scrap: 1, step: FILL },
  ];
}

export function paintBills(
  paints: readonly Paint[],
  today: number,
): {
  bought: Partial<Row<"products">>[];
  components: Partial<Row<"components">>[];
  purchaseOrders: Partial<Row<"purchaseOrders">>[];
} {
  const bought = Object.entries(BOUGHT).map(([code, [name, unit, supplier, leadDays, lotSize, unitCost]]) => {
    const uses = paints.flatMap((paint) =>
      billOf(paint).map(({ component, quantity }) =>
        component === code ? quantity * (paint.weekly || CANS_TO_ORDER_A_WEEK) : 0,
      ),
    );
    const initialStock = lotSize * Math.ceil((WEEKS_IN_STOCK * sum(uses)) / lotSize);
    return {
      code,
      name,
      unit,
      supplier,
      leadDays,
      lotSize,
      unitCost,
      initialStock,
      holdingCost: Math.round(4 * unitCost) / 1000,
      orderCost: 120,
    };
  });
  const purchaseOrders = bought
    .filter(({ leadDays }) => leadDays >= 10)
    .map(({ code: product, initialStock: quantity, leadDays }, index) => ({
      code: `PO-${301 + index}`,
      product,
      quantity,
      due: dateOfDay(today + leadDays - 7),
    }));
  return { bought, components: paints.flatMap(billOf), purchaseOrders };
}
