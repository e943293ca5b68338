import type { ReactNode } from "react";
import { ProductSwatch } from "@/app/components/ui/product-swatch.tsx";
import type { OrderView, Schedule } from "../schedule.ts";

export interface DetailProps {
  schedule: Schedule;
  /** Selects the order on the chart. */
  onShow(order: OrderView): void;
}

export function OrderLink({ order, onShow }: { order: OrderView } & Pick<DetailProps, "onShow">): ReactNode {
  return (
    <button
      type="button"
      title="Show on the chart"
      className="inline-flex items-center gap-2 font-medium hover:text-accent"
      onClick={() => onShow(order)}
    >
      <ProductSwatch colour={order.colour} />
      {order.id}
    </button>
  );
}
