import { useState, type ReactNode } from "react";
import { signOutAction } from "@/app/(app)/account/actions.ts";
import type { Actor } from "@/lib/access/actor.ts";
import { ROLE_LABELS } from "@/lib/access/roles.ts";
import { Menu, MenuChoices, MenuItem, MenuLabel, MenuLink, MenuSeparator } from "../ui/menu.tsx";
import { applyTheme, type Theme } from "../ui/theme.ts";
import { useAction } from "../ui/use-action.ts";

const THEME_OPTIONS = [
  { value: "system", label: "Same as the system" },
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
] as const;

export function UserMenu({ actor, theme: saved }: { actor: Actor; theme: Theme }): ReactNode {
  const [theme, setTheme] = useState(saved);
  const signOut = useAction(signOutAction, { toastFailure: true });
  const initials = actor.name
    .split(/\s+/)
    .slice(0, 2)
    .map(([first]) => first);

  function choose(chosen: Theme): void {
    setTheme(chosen);
    applyTheme(chosen);
  }

  const trigger = (
    <button
      type="button"
      className="flex shrink-0 items-center gap-2 rounded-md p-1.5 text-left hover:bg-hover"
    >
      <span
        aria-hidden
        className="flex size-7 shrink-0 items-center justify-center rounded-full bg-accent-soft text-2xs font-semibold text-accent uppercase"
      >
        {initials.join("")}
      </span>
      <span className="min-w-0 leading-4">
        <span className="block truncate font-medium">{actor.name}</span>
        <span className="text-2xs text-muted">{actor.role ? ROLE_LABELS[actor.role] : "Roles by plant"}</span>
      </span>
    </button>
  );
  return (
    <Menu trigger={trigger} align="start">
      <MenuLabel>Theme</MenuLabel>
      <MenuChoices value={theme} options={THEME_OPTIONS} onChange={choose} />
      <MenuSeparator />
      <MenuLink href="/account">Change password</MenuLink>
      <MenuItem onSelect={() => signOut.run()}>Sign out</MenuItem>
    </Menu>
  );
}
