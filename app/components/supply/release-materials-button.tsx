"use client";

import type { ReactNode } from "react";
import { ReleaseDialog } from "../publishing/release-dialog.tsx";
import { releaseMaterialsAction } from "./actions.ts";

const WINDOWS: [days: number, label: string][] = [
  [0, "Today"],
  [3, "Within 3 days"],
  [7, "Within a week"],
  [14, "Within 2 weeks"],
  [28, "Within 4 weeks"],
];

export function ReleaseMaterialsButton({ plantId }: { plantId: string }): ReactNode {
  return (
    <ReleaseDialog
      primary
      noun="order"
      title="Release the materials plan"
      description="Parts become work orders for the shop, and bought items become purchase orders. What is already placed is left out."
      window={{ label: "Orders that start", usual: 0, choices: WINDOWS }}
      nothing="All of those orders are already placed."
      release={(days, preview) => releaseMaterialsAction(plantId, days, preview)}
    />
  );
}
