import { ShoppingCart } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { readQuery } from "@/app/components/stock/list-controls.tsx";
import { ToDoToday } from "@/app/components/supply/to-do-today.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { getPublication } from "@/lib/runs/publishing/published-plan.ts";
import { getBill } from "@/lib/runs/supply/get-bill.ts";
import { getPegging } from "@/lib/runs/supply/get-pegging.ts";
import { BillScreen } from "./bill-screen.tsx";
import { PeggingScreen } from "./pegging-screen.tsx";

export const metadata: Metadata = { title: "Buy and make" };

const ACTIONS_SHOWN = { first: 200, all: 5000 };

interface SupplyPageProps {
  params: Promise<{ plantId: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function SupplyPage({ params, searchParams }: SupplyPageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const [{ plantId }, { product, order, purchase, all }] = [await params, readQuery(await searchParams)];
  if (product !== undefined)
    return (
      <BillScreen
        plantId={plantId}
        product={product}
        bill={await orNotFound(getBill({ actor, plantId, product }))}
      />
    );
  const code = purchase ?? order;
  if (code !== undefined) {
    const pegging = await orNotFound(getPegging({ actor, plantId, order, purchase }));
    return <PeggingScreen {...{ plantId, code, pegging }} bought={purchase !== undefined} />;
  }
  const published = await orNotFound(getPublication({ actor, plantId, kind: "materials" }));
  return (
    <Screen>
      <PageHeader
        title="Buy and make"
        description="Open a product for its bill and where it is used, or an order for what it waits for and whom it serves."
        actions={published && <LinkButton href={`/runs/${published.runId}`}>Open the plan</LinkButton>}
      />
      <ToDoToday actor={actor} plantId={plantId} most={ACTIONS_SHOWN[all ? "all" : "first"]} />
      {!published && (
        <Card>
          <EmptyState
            icon={<ShoppingCart />}
            title="No materials plan is published"
            action={
              <LinkButton href={`/plants/${plantId}/plan/materials`}>Open the materials plan</LinkButton>
            }
          >
            Once one is, this lists what to order, bring forward, put off and cancel.
          </EmptyState>
        </Card>
      )}
    </Screen>
  );
}
