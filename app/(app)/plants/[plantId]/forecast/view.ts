// What the forecast screen shows, as its address holds it.
import { z } from "zod";
import { formatDate } from "@/app/components/ui/format-date.ts";
import type { Period } from "@/lib/engines/forecast/series.ts";
import { SUBJECTS, USUAL_SERVICE_LEVEL } from "@/lib/forecasting/forecast.ts";

export const SERVICE_LEVELS = [80, 85, 90, 95, 98, 99, 99.5];

export const viewSchema = z.object({
  subject: z.enum(SUBJECTS).catch("product"),
  code: z.string().max(500).optional().catch(undefined),
  search: z.string().max(200).catch(""),
  offset: z.coerce.number().int().min(0).max(1e8).catch(0),
  serviceLevel: z.coerce.number().pipe(z.literal(SERVICE_LEVELS)).catch(USUAL_SERVICE_LEVEL),
});

export type View = z.output<typeof viewSchema>;

export function addressOf(plantId: string, view: View): string {
  const usual: Record<string, unknown> = viewSchema.parse({});
  const given = Object.entries(view).filter(([name, value]) => value !== usual[name]);
  return `/plants/${plantId}/forecast?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

export function periodLabel(date: string, period: Period): string {
  return formatDate(date, "UTC", period === "month" ? "month" : "date");
}
