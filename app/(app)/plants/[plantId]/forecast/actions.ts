"use server";

import { refresh } from "next/cache";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import type { Actor } from "@/lib/access/actor.ts";
import { acceptForecast } from "@/lib/forecasting/accept-forecast.ts";
import {
  leaveOutHistory,
  overrideForecast,
  type LeaveOutRequest,
  type OverrideRequest,
} from "@/lib/forecasting/adjust-forecast.ts";
import type { Acceptance, AcceptRequest, ForecastRequest } from "@/lib/forecasting/forecast.ts";
import { requestForecast } from "@/lib/forecasting/request-forecast.ts";
import { setSafetyStocks } from "@/lib/forecasting/safety-stocks.ts";

async function call<Value>(
  work: (options: { actor: Actor; plantId: string; request: unknown }) => Promise<Value>,
  plantId: string,
  request: unknown,
): Promise<ActionResult<Value>> {
  const actor = await requireActor();
  return attempt(async () => {
    const value = await work({ actor, plantId, request });
    refresh();
    return value;
  });
}

export async function requestForecastAction(
  plantId: string,
  request: ForecastRequest,
): Promise<ActionResult> {
  return call(requestForecast, plantId, request);
}

export async function overrideForecastAction(
  plantId: string,
  request: OverrideRequest,
): Promise<ActionResult> {
  return call(overrideForecast, plantId, request);
}

export async function leaveOutHistoryAction(
  plantId: string,
  request: LeaveOutRequest,
): Promise<ActionResult> {
  return call(leaveOutHistory, plantId, request);
}

export async function acceptForecastAction(
  plantId: string,
  request: AcceptRequest,
): Promise<ActionResult<Acceptance>> {
  return call(acceptForecast, plantId, request);
}

export async function setSafetyStocksAction(
  plantId: string,
  request: { serviceLevel: number; products?: string[] },
): Promise<ActionResult<{ changed: number }>> {
  return call(setSafetyStocks, plantId, request);
}
