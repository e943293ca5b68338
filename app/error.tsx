"use client";

import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./components/ui/button.tsx";
import { EmptyState } from "./components/ui/empty-state.tsx";

export default function ErrorScreen({ error, retry }: { error: unknown; retry(): void }): ReactNode {
  const digest = error instanceof Error && "digest" in error ? String(error.digest) : undefined;
  return (
    <div className="pt-[15vh]">
      <h1 className="sr-only">Error</h1>
      <EmptyState
        icon={<TriangleAlert />}
        title="This screen could not be shown"
        action={<Button onClick={() => retry()}>Try again</Button>}
      >
        Your data and your runs are safe.
        {digest && ` If it happens again, ask whoever runs Takt to look for ${digest} in its log.`}
      </EmptyState>
    </div>
  );
}
