import { TrendingUp } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { KeepFresh } from "@/app/components/runs/keep-fresh.tsx";
import { Badge } from "@/app/components/ui/badge.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { formatDate } from "@/app/components/ui/format-date.ts";
import { formatCount } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { Working } from "@/app/components/ui/working.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole, type Actor } from "@/lib/access/actor.ts";
import { capitalise } from "@/lib/engines/figures.ts";
import type { Forecast, ForecastDetail } from "@/lib/forecasting/forecast.ts";
import { getForecastDetail } from "@/lib/forecasting/get-forecast-detail.ts";
import { getForecast } from "@/lib/forecasting/get-forecast.ts";
import { listForecasts } from "@/lib/forecasting/list-forecasts.ts";
import { getPlant, type Plant } from "@/lib/plant/plants/get-plant.ts";
import { AppError } from "@/lib/runtime/app-error.ts";
import { AcceptDialog } from "./accept-dialog.tsx";
import { Detail } from "./detail.tsx";
import { ForecastButton, OptionsDialog } from "./forecast-buttons.tsx";
import { LineList } from "./line-list.tsx";
import { viewSchema, type View } from "./view.ts";

export const metadata: Metadata = { title: "Sales forecast" };

const LINES_A_PAGE = 50;

interface PageProps {
  params: Promise<{ plantId: string }>;
  searchParams: Promise<Record<string, unknown>>;
}

export default async function ForecastPage({ params, searchParams }: PageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const { plantId } = await params;
  const plant = await orNotFound(getPlant({ actor, plantId }));
  const forecast = await getForecast({ actor, plantId });
  const { status, fault, made, asked } = forecast;
  const canPlan = hasRole(actor, "planner", plantId);
  const working = status === "working";
  return (
    <Screen>
      {working && <KeepFresh />}
      <PageHeader
        title="Sales forecast"
        badges={<Standing {...forecast} />}
        description={describe(plant, forecast)}
        actions={
          canPlan && (
            <>
              <OptionsDialog plantId={plantId} asked={asked} />
              {made && <ForecastButton plantId={plantId} working={working} label="Forecast again" />}
              {made && <AcceptDialog plantId={plantId} number={made.number} disabled={working} />}
            </>
          )
        }
      />
      {fault && (
        <Notice tone="bad" title="Takt could not make the forecast">
          {capitalise(fault).replace(/\.?$/, ".")}
        </Notice>
      )}
      {made?.stale && !working && (
        <Notice tone="warn">
          The history has changed, or a new {made.period} has begun, since this forecast was made.
        </Notice>
      )}
      {made ? (
        <Results {...{ actor, plant, made, canPlan }} view={viewSchema.parse(await searchParams)} />
      ) : (
        <Card flush>
          {working ? <Working>Forecasting…</Working> : <NoForecast {...{ plantId, canPlan }} />}
        </Card>
      )}
    </Screen>
  );
}

function Standing({ status, made, accepted }: Forecast): ReactNode {
  if (!made) return null;
  if (status === "working") return <Badge tone="info">Forecasting…</Badge>;
  if (accepted?.current) return <Badge tone="accent">Accepted</Badge>;
  return <Badge>{accepted ? "Changed since it was accepted" : "Not accepted"}</Badge>;
}

function describe({ name, settings }: Plant, { made }: Forecast): string {
  if (!made) return `What ${name} can expect to sell, from what it has sold.`;
  const scope = `${formatCount(made.periods, made.period)} from ${formatDate(made.first, "UTC")}`;
  return `${name}: ${scope}. Made ${formatDate(made.at, settings.timeZone, "dateTime")} by ${made.byName}.`;
}

function NoForecast({ plantId, canPlan }: { plantId: string; canPlan: boolean }): ReactNode {
  const actions = (
    <>
      <LinkButton href={`/plants/${plantId}/import?table=sales`}>Import sales</LinkButton>
      <ForecastButton plantId={plantId} working={false} label="Make a forecast" primary />
    </>
  );
  return (
    <EmptyState icon={<TrendingUp />} title="No forecast yet" action={canPlan && actions}>
      Takt forecasts from the sales history and from recorded deliveries. A product, a date and a quantity are
      all that a file of sales needs. Two years show the seasons. Plans change only when you accept the
      forecast.
    </EmptyState>
  );
}

interface ResultsProps {
  actor: Actor;
  plant: Plant;
  made: NonNullable<Forecast["made"]>;
  view: View;
  canPlan: boolean;
}

async function Results({ actor, plant, made, view, canPlan }: ResultsProps): Promise<ReactNode> {
  const { id: plantId, settings } = plant;
  const { subject, search, offset, serviceLevel } = view;
  const page = await listForecasts({
    actor,
    plantId,
    subject,
    search,
    limit: LINES_A_PAGE,
    cursor: String(offset),
  });
  const code = view.code ?? page.items[0]?.code;
  const detail =
    code === undefined
      ? undefined
      : await getForecastDetail({ actor, plantId, subject, code, serviceLevel }).catch(unlessGone);
  const shared = { plantId, view: { ...view, code }, currency: settings.currency };
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[21rem_minmax(0,1fr)]">
      <LineList {...shared} lines={page.items} total={page.total} pageSize={LINES_A_PAGE} />
      {detail ? (
        <Detail
          key={`${subject} ${code}`}
          {...shared}
          detail={detail}
          period={made.period}
          canPlan={canPlan}
        />
      ) : (
        <Card flush>
          <EmptyState title={`No such ${subject} in the forecast`}>
            {subject === "family"
              ? "Give products a family in the products table, and forecast again."
              : "Only products with sales or deliveries are forecast."}
          </EmptyState>
        </Card>
      )}
    </div>
  );
}

/** A link may name a product that has since been renamed. */
function unlessGone(error: unknown): ForecastDetail | undefined {
  if (error instanceof AppError && error.code === "not-found") return undefined;
  throw error;
}
