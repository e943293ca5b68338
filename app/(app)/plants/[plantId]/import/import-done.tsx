import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { LEVEL_ICONS } from "@/app/components/frame/navigation.ts";
import { Button, LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { KIND_LABELS, KINDS } from "@/lib/engines/kinds.ts";
import type { ImportResult } from "@/lib/exchange/import/apply-import.ts";
import type { TableName } from "@/lib/plant/tables/tables.ts";
import { OutcomeBadges } from "./outcomes.tsx";

interface ImportDoneProps extends ImportResult {
  table?: TableName;
  /** Absent where the import made a new plant, which has its own import screen. */
  onAgain?(): void;
}

export function ImportDone({ plantId, counts, table, onAgain }: ImportDoneProps): ReactNode {
  const plant = `/plants/${plantId}`;
  const levels = KINDS.toReversed().map((kind) => {
    const Icon = LEVEL_ICONS[kind];
    return (
      <LinkButton key={kind} href={`${plant}/plan/${kind}`} size="lg">
        <Icon /> {KIND_LABELS[kind]}
      </LinkButton>
    );
  });
  return (
    <Card flush>
      <EmptyState icon={<CircleCheck className="text-good" />} title="Imported" action={levels}>
        <output className="my-2 flex flex-wrap justify-center gap-2">
          <OutcomeBadges counts={counts} />
        </output>
        Now ask for a plan. Each level says first whether anything is missing.
      </EmptyState>
      <div className="flex justify-center gap-2 border-t bg-sunken p-2">
        <LinkButton variant="ghost" href={table ? `${plant}/data/${table}` : `${plant}/data`}>
          See the data
        </LinkButton>
        {onAgain ? (
          <Button variant="ghost" onClick={onAgain}>
            Import more
          </Button>
        ) : (
          <LinkButton variant="ghost" href={`${plant}/import`}>
            Import more
          </LinkButton>
        )}
      </div>
    </Card>
  );
}
