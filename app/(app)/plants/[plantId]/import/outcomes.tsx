import type { ReactNode } from "react";
import { Badge } from "@/app/components/ui/badge.tsx";
import { formatNumber } from "@/app/components/ui/format.ts";
import type { Tone } from "@/app/components/ui/tone.ts";
import { type Outcome, OUTCOMES } from "@/lib/exchange/import/preview.ts";

const TONES: Record<Outcome, Tone> = {
  added: "good",
  changed: "info",
  rejected: "bad",
  removed: "warn",
  unchanged: "neutral",
};

export function OutcomeBadges({ counts }: { counts: Record<Outcome, number> }): ReactNode {
  return OUTCOMES.filter((outcome) => counts[outcome] > 0).map((outcome) => (
    <Badge key={outcome} tone={TONES[outcome]}>
      {formatNumber(counts[outcome], 0)} {outcome}
    </Badge>
  ));
}
