"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { ConfirmButton } from "@/app/components/ui/confirm-button.tsx";
import { Select } from "@/app/components/ui/field.tsx";
import { formatCount, formatNumber, formatQuantity } from "@/app/components/ui/format.ts";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { SafetyStock } from "@/lib/forecasting/forecast.ts";
import { setSafetyStocksAction } from "./actions.ts";
import type { DetailProps } from "./detail.tsx";
import { addressOf, SERVICE_LEVELS } from "./view.ts";

export function SafetyStockCard({
  plantId,
  view,
  detail,
  period,
  canPlan,
  safetyStock,
}: DetailProps & { safetyStock: SafetyStock }): ReactNode {
  const router = useRouter();
  const save = useAction(setSafetyStocksAction, { toastFailure: true });
  const { current, suggested, serviceLevel, factor, deviation, leadDays, leadPeriods } = safetyStock;
  const actions = (
    <>
      <label className="flex items-center gap-2 text-xs whitespace-nowrap text-muted">
        Service level
        <Select
          value={serviceLevel}
          onChange={({ target }) =>
            router.replace(addressOf(plantId, { ...view, serviceLevel: Number(target.value) }), {
              scroll: false,
            })
          }
        >
          {SERVICE_LEVELS.map((level) => (
            <option key={level} value={level}>
              {level}%
            </option>
          ))}
        </Select>
      </label>
      {canPlan && (
        <>
          <Button
            busy={save.pending}
            disabled={current === suggested}
            onClick={() => save.run(plantId, { serviceLevel, products: [detail.code] })}
          >
            Use it
          </Button>
          <ConfirmButton
            label="Set all"
            trigger={<Button variant="ghost">Use for all products…</Button>}
            question="Set the safety stock of every product?"
            consequence={`Each product in the forecast gets its own suggestion for a service level of ${serviceLevel}%, in place of the safety stock that it has.`}
            action={async () => {
              const result = await setSafetyStocksAction(plantId, { serviceLevel });
              return result.ok ? { ok: true, value: undefined } : result;
            }}
          />
        </>
      )}
    </>
  );
  return (
    <Card title="Safety stock" actions={actions}>
      <p>
        Takt suggests <strong>{formatQuantity(suggested, detail.unit)}</strong>. The product has{" "}
        {current === null ? "none set" : formatNumber(current)}.
      </p>
      <p className="text-muted">
        That is {formatNumber(factor)} × {formatNumber(deviation)} × √{formatNumber(leadPeriods)}: the factor
        for {serviceLevel}%, the standard error of a {period}, and the lead time of{" "}
        {formatCount(leadDays, "day")} in {period}s.
      </p>
    </Card>
  );
}
