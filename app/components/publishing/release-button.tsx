"use client";

import type { ReactNode } from "react";
import { formatCount } from "../ui/format.ts";
import { releaseAction } from "./actions.ts";
import { ReleaseDialog } from "./release-dialog.tsx";

interface ReleaseButtonProps {
  plantId: string;
  /** The published plan's length in weeks. */
  horizon: number;
  small?: boolean;
}

export function ReleaseButton({ plantId, horizon, small }: ReleaseButtonProps): ReactNode {
  const choices = Array.from({ length: horizon }, (_, index): [number, string] => [
    index + 1,
    formatCount(index + 1, "week"),
  ]);
  return (
    <ReleaseDialog
      small={small}
      noun="work order"
      title="Release work orders to the shop"
      description="Open work is topped up to the published lot schedule, or else to the master schedule, in whole lots. Work that is wanted in another week is moved."
      window={{ label: "Weeks to release", usual: Math.min(2, horizon), choices }}
      nothing="The shop already has all of the work of these weeks."
      release={(weeks, preview) => releaseAction(plantId, weeks, preview)}
    />
  );
}
