"use client";

import { Upload } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { z } from "zod";
import type { MethodChoice } from "@/app/components/runs/method-choices.ts";
import {
  AdvancedFields,
  readSolveSettings,
  SettleField,
  TimeField,
} from "@/app/components/runs/solve-fields.tsx";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { KIND_LABELS, KINDS, type Kind } from "@/lib/engines/kinds.ts";
import { parseJsonBytes } from "@/lib/exchange/json.ts";

const kindSchema = z.looseObject({ kind: z.enum(KINDS) });

interface UploadProps {
  methods: Record<Kind, MethodChoice[]>;
  mostSeconds: number;
  mostMegabytes: number;
}

type Chosen =
  { problem: z.output<typeof kindSchema>; fault?: undefined } | { problem?: undefined; fault: string };

async function readProblem(file: File, mostMegabytes: number): Promise<Chosen> {
  if (file.size > mostMegabytes * 2 ** 20) return { fault: `it is larger than ${mostMegabytes} MB` };
  try {
    const { data } = kindSchema.safeParse(parseJsonBytes(new Uint8Array(await file.arrayBuffer())));
    return data ? { problem: data } : { fault: `its "kind" must be one of ${KINDS.join(", ")}` };
  } catch (error) {
    return { fault: (error as Error).message };
  }
}

/** Goes through the API, which takes larger documents than a server action does. Gives the run's id. */
async function upload(request: object): Promise<ActionResult<string>> {
  const response = await fetch("/api/v1/runs", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(request),
  });
  const { id, error } = await response.json();
  return response.ok ? { ok: true, value: id } : { ok: false, issues: [], ...error };
}

export function UploadDialog(props: UploadProps): ReactNode {
  const trigger = (
    <Button>
      <Upload />
      Upload a problem
    </Button>
  );
  return (
    <Dialog
      title="Upload a problem"
      description="Plans a JSON problem document of any level, without a plant."
      trigger={trigger}
    >
      <UploadForm {...props} />
    </Dialog>
  );
}

function UploadForm({ methods, mostSeconds, mostMegabytes }: UploadProps): ReactNode {
  const router = useRouter();
  const [{ problem, fault }, setChosen] = useState<Partial<Chosen>>({});
  const start = useAction(upload, { onDone: (id) => router.push(`/runs/${id}`) });
  return (
    <Form
      onSubmit={(values) =>
        problem && start.run({ problem, ...readSolveSettings(values, methods[problem.kind]) })
      }
    >
      <Field label="Problem document" hint={problem && KIND_LABELS[problem.kind]} error={fault}>
        <Input
          type="file"
          accept=".json,application/json"
          className="overflow-clip pl-0 file:mr-3 file:h-full file:bg-hover file:px-3 file:font-medium"
          onChange={async ({ target: { files } }) =>
            setChosen(files?.[0] ? await readProblem(files[0], mostMegabytes) : {})
          }
        />
      </Field>
      <TimeField usual={10} most={mostSeconds} />
      <SettleField />
      {problem && <AdvancedFields key={problem.kind} methods={methods[problem.kind]} />}
      <FailureNotice failure={start.failure} />
      <DialogActions>
        <SubmitButton busy={start.pending} disabled={!problem}>
          Plan
        </SubmitButton>
      </DialogActions>
    </Form>
  );
}
