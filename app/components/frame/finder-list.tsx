/* oxlint-disable jsx-a11y/prefer-tag-over-role -- ARIA's pattern for a combobox */
import clsx from "clsx";
import { useRouter } from "next/navigation";
import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from "react";
import type { Actor } from "@/lib/access/actor.ts";
import type { FoundRow } from "@/lib/plant/rows/find-rows.ts";
import { requestJson } from "../ui/request-json.ts";
import { rowDestination, screensMatching, type Destination } from "./destinations.ts";

const TYPING_REST_MILLISECONDS = 120;

interface FinderListProps {
  actor: Actor;
  plantId: string;
  onDone(): void;
}

export function FinderList({ actor, plantId, onDone }: FinderListProps): ReactNode {
  const id = useId();
  const router = useRouter();
  const [text, setText] = useState("");
  const [chosen, choose] = useState(0);
  const { rows, waiting, failure } = useFoundRows(plantId, text.trim());
  // Screens are known at once, so rows come below them and push nothing from under the cursor.
  const found = [
    ...screensMatching(actor, plantId, text),
    ...rows.map((row) => rowDestination(plantId, row)),
  ];

  function go(destination: Destination | undefined): void {
    if (!destination) return;
    router.push(destination.href);
    onDone();
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) choose((chosen + step + found.length) % Math.max(1, found.length));
    else if (event.key === "Enter") go(found[chosen]);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <input
        role="combobox"
        aria-label="Find an order, product, machine or screen"
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found[chosen] && `${id}-${chosen}`}
        placeholder="An order, product, machine or screen"
        maxLength={200}
        className="control w-full"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          choose(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div
        id={id}
        role="listbox"
        aria-label="Found"
        tabIndex={-1}
        className="mt-2 max-h-80 overflow-y-auto empty:hidden"
      >
        {found.map((destination, index) => (
          // oxlint-disable-next-line jsx-a11y/click-events-have-key-events -- the field above takes the keys
          <div
            key={destination.href}
            id={`${id}-${index}`}
            ref={index === chosen ? (option) => option?.scrollIntoView({ block: "nearest" }) : undefined}
            role="option"
            tabIndex={-1}
            aria-selected={index === chosen}
            onClick={() => go(destination)}
            className={clsx(
              "flex h-8 cursor-pointer items-center gap-2 rounded-md px-2",
              index === chosen ? "bg-accent-soft" : "hover:bg-hover",
            )}
          >
            <span className="max-w-[60%] shrink-0 truncate font-medium">{destination.label}</span>
            <span className="flex-1 truncate text-muted">{destination.detail}</span>
            <span className="text-xs text-muted">{destination.noun}</span>
          </div>
        ))}
      </div>
      <output className="mt-2 block px-2 text-muted empty:hidden">
        {failure ??
          (found.length > 0 ? "" : waiting ? "Looking…" : "Nothing in this plant has that code or name.")}
      </output>
    </>
  );
}

function useFoundRows(
  plantId: string,
  text: string,
): { rows: FoundRow[]; waiting: boolean; failure?: string } {
  const [answer, setAnswer] = useState<{ text: string; rows: FoundRow[]; failure?: string }>();
  useEffect(() => {
    if (text === "") return undefined;
    const stale = new AbortController();
    const ask = async (): Promise<void> => {
      const url = `/api/v1/plants/${plantId}/search?${new URLSearchParams({ q: text })}`;
      const found = await requestJson<{ items: FoundRow[] }>(url, { signal: stale.signal }).then(
        ({ items }) => ({ rows: items }),
        ({ message }: Error) => ({ rows: [], failure: message }),
      );
      if (!stale.signal.aborted) setAnswer({ text, ...found });
    };
    const timer = setTimeout(ask, TYPING_REST_MILLISECONDS);
    return () => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [plantId, text]);
  return answer?.text === text ? { ...answer, waiting: false } : { rows: [], waiting: text !== "" };
}
