"use client";

import { Search } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { Actor } from "@/lib/access/actor.ts";
import { Dialog } from "../ui/dialog.tsx";
import { FinderList } from "./finder-list.tsx";

/** Ctrl+K, from any screen. */
export function Finder({ actor, plantId }: { actor: Actor; plantId: string }): ReactNode {
  const [open, setOpen] = useState(false);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "k") return;
      event.preventDefault();
      setOpen(true);
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
  const trigger = (
    <button
      type="button"
      aria-keyshortcuts="Control+K"
      className="flex h-7.5 shrink-0 items-center gap-2 rounded-md px-2 font-medium text-muted hover:bg-hover hover:text-ink"
    >
      <Search className="size-4 text-faint" strokeWidth={1.75} />
      Find
      <kbd aria-hidden className="ml-auto rounded border px-1 font-sans text-2xs font-normal max-lg:hidden">
        Ctrl K
      </kbd>
    </button>
  );
  return (
    <Dialog title="Find" trigger={trigger} open={open} onOpenChange={setOpen}>
      <FinderList actor={actor} plantId={plantId} onDone={() => setOpen(false)} />
    </Dialog>
  );
}
