import type { Metadata } from "next";
import type { ReactNode } from "react";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { getShopFloor } from "@/lib/runs/overview/shop-floor.ts";
import { FloorScreen } from "./floor-screen.tsx";

export const metadata: Metadata = { title: "Shop floor" };

const JOBS_AT_A_MACHINE = 6;

interface FloorPageProps {
  params: Promise<{ plantId: string }>;
  searchParams: Promise<{ at?: string | string[] }>;
}

export default async function FloorPage({ params, searchParams }: FloorPageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const [{ plantId }, { at }] = [await params, await searchParams];
  const view = { plantId, station: typeof at === "string" ? at : undefined, ahead: JOBS_AT_A_MACHINE };
  const floor = await orNotFound(getShopFloor({ actor, ...view }));
  return (
    <FloorScreen
      key={view.station}
      view={view}
      first={floor}
      canRecord={hasRole(actor, "operator", plantId)}
    />
  );
}
