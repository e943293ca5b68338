import { Check, ChevronsUpDown, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Menu, MenuLink, MenuSeparator } from "../ui/menu.tsx";
import { PLANT_NAVIGATION } from "./navigation.ts";

export interface PlantName {
  id: string;
  name: string;
}

interface PlantSwitcherProps {
  plants: PlantName[];
  current: PlantName;
  path: string;
}

/** Leads to the same section of another plant. */
export function PlantSwitcher({ plants, current, path }: PlantSwitcherProps): ReactNode {
  const section = PLANT_NAVIGATION.flatMap((group) => group.links).findLast(
    (link) => !link.needs && path.startsWith(`/plants/${current.id}${link.path}`),
  );
  const trigger = (
    <button
      type="button"
      title={current.name}
      className="flex h-9 shrink-0 items-center gap-2 rounded-md border border-line-strong bg-surface px-2.5 text-left font-semibold shadow-card hover:bg-hover"
    >
      <span className="sr-only">Plant:</span>
      <span className="flex-1 truncate">{current.name}</span>
      <ChevronsUpDown className="size-3.5 shrink-0 text-faint" />
    </button>
  );
  return (
    <Menu trigger={trigger} align="start">
      {plants.map(({ id, name }) => (
        <MenuLink key={id} href={`/plants/${id}${section?.path ?? ""}`}>
          <span className="flex-1 truncate">{name}</span>
          {id === current.id && <Check className="text-accent" />}
        </MenuLink>
      ))}
      <MenuSeparator />
      <MenuLink href="/">
        <Plus />
        All plants and examples
      </MenuLink>
    </Menu>
  );
}
