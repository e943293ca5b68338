import type { ReactNode } from "react";
import type { PlantName } from "@/app/components/frame/plant-switcher.tsx";
import { Badge } from "@/app/components/ui/badge.tsx";
import { ROLE_LABELS } from "@/lib/access/roles.ts";
import type { Roles } from "@/lib/access/team/team-rules.ts";

export function RoleBadges({
  roles: { role, plantRoles },
  plants,
}: {
  roles: Roles;
  plants: PlantName[];
}): ReactNode {
  return (
    <div className="flex flex-wrap gap-1">
      {role && <Badge tone="accent">{ROLE_LABELS[role]} in all plants</Badge>}
      {!role && !plants.some(({ id }) => plantRoles[id]) && <Badge tone="warn">No plant</Badge>}
      {plants
        .filter(({ id }) => plantRoles[id])
        .map(({ id, name }) => (
          <Badge key={id}>
            {ROLE_LABELS[plantRoles[id]]} in {name}
          </Badge>
        ))}
    </div>
  );
}
