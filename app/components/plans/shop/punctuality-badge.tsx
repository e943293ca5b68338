import type { ReactNode } from "react";
import { Badge } from "@/app/components/ui/badge.tsx";
import { formatMinutes } from "@/app/components/ui/format.ts";
import type { OrderView } from "./schedule.ts";

export function PunctualityBadge({ order }: { order: OrderView }): ReactNode {
  const late = `${formatMinutes(order.measures.tardiness)} late`;
  switch (order.punctuality) {
    case "late":
      return <Badge tone="bad">{late}</Badge>;
    case "overdue":
      return <Badge tone="warn">Overdue, {late}</Badge>;
    case "on-time":
      return order.due === undefined ? <Badge>No due date</Badge> : <Badge tone="good">On time</Badge>;
  }
}
