"use client";

import { useMemo, type ReactNode } from "react";
import { sum } from "@/lib/engines/figures.ts";
import { listOrders, type ListedOrder } from "@/lib/plant/planned-orders.ts";
import { Card } from "../../ui/card.tsx";
import { formatCount, formatQuantity } from "../../ui/format.ts";
import { SortableTable, type SortableColumn } from "../../ui/sortable-table.tsx";
import type { ShownPlan } from "./shown-plan.ts";

export function OrderList({ problem, evaluation, context, words }: ShownPlan): ReactNode {
  const orders = useMemo(() => listOrders(problem, evaluation, context), [problem, evaluation, context]);
  if (orders.length === 0) {
    return (
      <Card title="Planned orders">
        <p className="text-muted">There is nothing to order within the horizon.</p>
      </Card>
    );
  }
  const purchases = orders.filter(({ bought }) => bought);
  const spent = sum(purchases.map(({ value }) => value ?? 0));
  const columns: (SortableColumn<ListedOrder> | false)[] = [
    { label: "Item", value: ({ item }) => item },
    orders.some(({ item }) => words.product(item) !== item) && {
      label: "Name",
      value: ({ item }) => words.product(item),
    },
    {
      label: "Make or buy",
      value: ({ bought, supplier }) => (supplier ? `Buy from ${supplier}` : bought ? "Buy" : "Make"),
    },
    { label: "Starts", value: ({ start }) => start, show: ({ start }) => words.periods[start] },
    { label: "Arrives", value: ({ arrival }) => arrival, show: ({ arrival }) => words.periods[arrival] },
    {
      label: "Quantity",
      numeric: true,
      value: ({ quantity }) => quantity,
      show: ({ item, quantity }) => formatQuantity(quantity, words.unit(item)),
    },
    spent > 0 && {
      label: "Value",
      numeric: true,
      value: ({ value }) => value,
      show: ({ value }) => value !== undefined && words.money(value),
    },
  ];
  const worth = spent > 0 ? `, worth ${words.money(spent)}` : "";
  return (
    <Card
      flush
      title="Planned orders"
      description={`${formatCount(orders.length - purchases.length, "order")} to make, and ${formatCount(purchases.length, "purchase")}${worth}.`}
    >
      <SortableTable
        label="Planned orders"
        rows={orders}
        columns={columns.filter((column) => column !== false)}
      />
    </Card>
  );
}
