"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { LEVEL_ICONS } from "@/app/components/frame/navigation.ts";
import { LEVEL_COOKIE } from "@/app/components/frame/plant-cookie.ts";
import { LEVEL_QUESTIONS } from "@/app/components/runs/run-wording.ts";
import { rememberChoice } from "@/app/components/ui/remember-choice.ts";
import { KIND_LABELS, KINDS, type Kind } from "@/lib/engines/kinds.ts";

export function WantedLevel({ current }: { current: Kind }): ReactNode {
  const router = useRouter();
  function choose(kind: Kind): void {
    rememberChoice(LEVEL_COOKIE, kind);
    router.refresh();
  }
  return (
    <fieldset className="max-w-4xl">
      <legend className="mb-2 text-base font-semibold">What do you want to plan first?</legend>
      <div className="grid gap-2 sm:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))]">
        {KINDS.map((kind) => {
          const Icon = LEVEL_ICONS[kind];
          return (
            <label
              key={kind}
              className="relative flex flex-col gap-1 rounded-lg border p-3 outline-accent hover:bg-hover has-checked:border-accent has-checked:bg-accent-soft has-focus-visible:outline-2"
            >
              <input
                type="radio"
                name="level"
                className="absolute inset-0 size-full cursor-pointer opacity-0"
                defaultChecked={kind === current}
                onChange={() => choose(kind)}
              />
              <span className="flex items-center gap-1.5 font-semibold">
                <Icon className="size-4 shrink-0 text-accent" />
                {KIND_LABELS[kind]}
              </span>
              <span className="text-xs text-muted">{LEVEL_QUESTIONS[kind]}</span>
            </label>
          );
        })}
      </div>
    </fieldset>
  );
}
