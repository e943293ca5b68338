import type { ReactNode } from "react";
import { addressOf } from "@/app/components/stock/list-controls.tsx";
import { BillLink, PeggingLink, TreeCell } from "@/app/components/supply/links.tsx";
import { TreeCard, type TreeCardProps } from "@/app/components/supply/tree-card.tsx";
import { Badge } from "@/app/components/ui/badge.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { formatDate } from "@/app/components/ui/format-date.ts";
import { formatCount, formatNumber } from "@/app/components/ui/format.ts";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { TableHead } from "@/app/components/ui/table.tsx";
import type { PeggingRow } from "@/lib/plant/supply/pegging-tree.ts";
import type { getPegging } from "@/lib/runs/supply/get-pegging.ts";

type Pegging = Awaited<ReturnType<typeof getPegging>>;

const KINDS: Record<PeggingRow["kind"], string> = {
  stock: "In stock",
  work: "Work order",
  own: "Made for customer order",
  purchase: "Purchase",
  planned: "Planned, not yet released",
  uncovered: "Nothing covers it",
  order: "Customer order",
  forecast: "The week’s forecast",
  safety: "Safety stock",
  backlog: "Backlog",
};

interface PeggingScreenProps {
  plantId: string;
  code: string;
  bought: boolean;
  pegging: Pegging;
}

export function PeggingScreen({ plantId, code, bought, pegging }: PeggingScreenProps): ReactNode {
  const { product, quantity, due, suppliedBy, serves } = pegging;
  const row = `/plants/${plantId}/data/${bought ? "purchaseOrders" : "orders"}${addressOf({ "filter.code": code })}`;
  return (
    <Screen narrow>
      <PageHeader
        title={`${bought ? "Purchase" : "Order"} ${code}`}
        description={`${formatNumber(quantity)} of ${product}${due ? `, due ${formatDate(due.slice(0, 10), "UTC", "day")}` : ""}`}
        actions={<LinkButton href={row}>Open its row</LinkButton>}
      />
      <Tree
        plantId={plantId}
        title="What it serves"
        help="Up to the customers. Each quantity is what that order takes of the row above it."
        tree={serves}
      />
      <Tree
        plantId={plantId}
        title="What it rests on"
        help="Down to stock and purchases. Each quantity is what the row above takes."
        tree={suppliedBy}
      />
      {serves.rows.length + suppliedBy.rows.length === 0 && (
        <Card>
          <EmptyState title="Nothing is tied to it">
            It is complete, or nothing needs it and it needs no parts.
          </EmptyState>
        </Card>
      )}
    </Screen>
  );
}

function Tree({ plantId, ...card }: TreeCardProps<PeggingRow> & { plantId: string }): ReactNode {
  return (
    <TreeCard {...card}>
      <TableHead headings={["Product", "Order", "Customer or supplier", "Due"]} figures={["Quantity"]} />
      <tbody>
        {card.tree.rows.map(({ depth, kind, code, party, due, daysLate, quantity, ...product }, index) => (
          <tr key={index}>
            <TreeCell depth={depth}>
              <BillLink plantId={plantId} {...product} />
            </TreeCell>
            <td className={kind === "uncovered" ? "font-medium text-bad" : undefined}>
              {KINDS[kind]}{" "}
              {code && <PeggingLink plantId={plantId} code={code} bought={kind === "purchase"} />}
            </td>
            <td>{party}</td>
            <td className="whitespace-nowrap">
              {due && formatDate(due, "UTC", "day")}{" "}
              {daysLate > 0 && <Badge tone="bad">Supply {formatCount(daysLate, "day")} late</Badge>}
            </td>
            <td className="number">{formatNumber(quantity)}</td>
          </tr>
        ))}
      </tbody>
    </TreeCard>
  );
}
