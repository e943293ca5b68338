import { ListChecks } from "lucide-react";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor.ts";
import { InputError } from "@/lib/engines/input-error.ts";
import { KIND_LABELS, KINDS, type Kind } from "@/lib/engines/kinds.ts";
import { listPlants } from "@/lib/plant/plants/list-plants.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";
import { LinkButton } from "../ui/button.tsx";
import { Card } from "../ui/card.tsx";
import { EmptyState } from "../ui/empty-state.tsx";
import { RunsTable } from "./runs-table.tsx";

const PAGE_RUNS = 25;

const querySchema = z.object({
  kind: z.enum(KINDS).optional().catch(undefined),
  cursor: z.string().optional().catch(undefined),
});

function linkTo(kind: Kind | undefined, cursor?: string): string {
  return `?${new URLSearchParams({ ...(kind && { kind }), ...(cursor && { cursor }) })}`;
}

interface RunListProps {
  actor: Actor;
  /** Without one, the runs of all plants and of uploaded problems. */
  plantId?: string;
  /** The page's search parameters. */
  query: unknown;
}

/** Runs, newest first, a page at a time and with a filter by level. */
export async function RunList({ actor, plantId, query }: RunListProps): Promise<ReactNode> {
  const { kind, cursor } = querySchema.parse(query);
  const [{ items, nextCursor }, plants] = await Promise.all([
    listRuns({ actor, plantId, kind, cursor, limit: PAGE_RUNS }).catch((error: unknown) => {
      if (error instanceof InputError) notFound();
      throw error;
    }),
    listPlants({ actor }),
  ]);
  return (
    <>
      <nav aria-label="Level" className="flex flex-wrap gap-1">
        {[undefined, ...KINDS].map((level) => (
          <LinkButton
            key={level ?? "all"}
            href={linkTo(level)}
            prefetch={false}
            size="sm"
            variant="ghost"
            aria-current={level === kind}
            className="aria-current:bg-accent-soft aria-current:text-accent"
          >
            {level ? KIND_LABELS[level] : "All levels"}
          </LinkButton>
        ))}
      </nav>
      <Card flush>
        {items.length > 0 ? (
          <RunsTable runs={items} plants={plants} mixed={!plantId} />
        ) : (
          <EmptyState icon={<ListChecks />} title="No runs yet">
            Choose a level under Plan in the sidebar and ask for a plan. Every run is kept here.
          </EmptyState>
        )}
      </Card>
      {(cursor || nextCursor) && (
        <nav aria-label="Pages" className="flex justify-end gap-2">
          {cursor && <LinkButton href={linkTo(kind)}>Newest</LinkButton>}
          {nextCursor && <LinkButton href={linkTo(kind, nextCursor)}>Older</LinkButton>}
        </nav>
      )}
    </>
  );
}
