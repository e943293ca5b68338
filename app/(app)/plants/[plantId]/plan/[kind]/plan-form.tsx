"use client";

import { Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { MethodChoice } from "@/app/components/runs/method-choices.ts";
import {
  AdvancedFields,
  readSolveSettings,
  SettleField,
  TimeField,
} from "@/app/components/runs/solve-fields.tsx";
import { Checkbox, Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import type { PlantSettings } from "@/lib/plant/tables/settings.ts";
import { planAction } from "./actions.ts";
import { LevelChoices, readChoices } from "./level-choices.tsx";

/** A search ends sooner when its plan is proven the best. */
const USUAL_SECONDS: Record<Kind, number> = { aggregate: 30, master: 30, materials: 30, lots: 60, shop: 10 };

interface PlanFormProps {
  plantId: string;
  kind: Kind;
  saved: PlantSettings;
  methods: MethodChoice[];
  mostSeconds: number;
}

export function PlanForm({ plantId, kind, saved, methods, mostSeconds }: PlanFormProps): ReactNode {
  const plan = useAction(planAction);
  const [touched, setTouched] = useState(false);

  function submit(values: Record<string, string>): void {
    const [choices, settings] = [readChoices(values), readSolveSettings(values, methods)];
    plan.run({
      plantId,
      kind,
      choices,
      keep: "keep" in values,
      settings,
      note: values.note.trim() || undefined,
    });
  }

  return (
    <Form onSubmit={submit}>
      <div className="flex flex-wrap items-end gap-3">
        <div className="contents" onChange={() => setTouched(true)}>
          <LevelChoices kind={kind} saved={saved} />
        </div>
        <TimeField usual={USUAL_SECONDS[kind]} most={mostSeconds} />
        <Field label="Note" className="flex-1 basis-32">
          <Input name="note" placeholder="Why this plan? (optional)" maxLength={200} autoComplete="off" />
        </Field>
        <SubmitButton busy={plan.pending} className="px-5">
          <Play className="fill-current" />
          Plan
        </SubmitButton>
      </div>
      <SettleField />
      {touched && <Checkbox name="keep" label="Keep these as the plant’s settings, for replans too" />}
      <AdvancedFields methods={methods} />
      <FailureNotice failure={plan.failure} />
    </Form>
  );
}
