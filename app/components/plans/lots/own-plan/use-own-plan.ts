import { usePathname } from "next/navigation";
import { useMemo, useState, useSyncExternalStore } from "react";
import { z } from "zod";
import { lotPlanSchema, type Lot } from "@/lib/engines/lots/plan.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { toast } from "../../../ui/toast.tsx";

/** The plan that the planner would have made. It stays in their browser, and is no part of the plant's history. */
export interface OwnPlan {
  /** Null until one is begun. */
  lots: Lot[] | null;
  shown: boolean;
  show(shown: boolean): void;
  save(lots: Lot[]): void;
  discard(): void;
  /** Absent when there is nothing to undo. */
  undo?(): void;
}

/** `shownAt` is a page's path: a reload comes back to the own plan, but another run opens on Takt's. */
const storedSchema = z.object({ lots: lotPlanSchema.shape.lots, shownAt: z.string().optional() });
type Stored = z.output<typeof storedSchema>;

const MOST_UNDOS = 100;
const listeners = new Set<() => void>();
/** What the browser refused to store, so that the planner can at least go on until they leave. */
const unsaved = new Map<string, string | null>();

export function useOwnPlan(problem: LotProblem, context: PlanContext): OwnPlan {
  const key = storageKey(problem, context);
  const shownAt = usePathname();
  const text = useSyncExternalStore(
    subscribe,
    () => read(key),
    () => null,
  );
  const stored = useMemo(() => parse(text), [text]);
  const [earlier, setEarlier] = useState<Lot[][]>([]);
  const last = earlier.at(-1);
  return {
    lots: stored?.lots ?? null,
    shown: stored?.shownAt === shownAt,
    show: (shown) => write(key, { lots: stored?.lots ?? [], shownAt: shown ? shownAt : undefined }),
    save(lots) {
      setEarlier([...earlier.slice(-MOST_UNDOS), stored?.lots ?? []]);
      write(key, { lots, shownAt });
    },
    discard() {
      setEarlier([]);
      write(key, null);
    },
    undo:
      last &&
      (() => {
        setEarlier(earlier.slice(0, -1));
        write(key, { lots: last, shownAt });
      }),
  };
}

/** By plant and horizon rather than by run, so that one own plan can be set beside each new run of ours. */
function storageKey({ name, timing, periods, slotsPerPeriod }: LotProblem, context: PlanContext): string {
  const start = context.dated ? context.periods[0]?.start : null;
  return `takt:own-lots:${JSON.stringify([name, timing, periods.length, slotsPerPeriod, start])}`;
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  window.addEventListener("storage", listener);
  return () => {
    listeners.delete(listener);
    window.removeEventListener("storage", listener);
  };
}

function read(key: string): string | null {
  if (unsaved.has(key)) return unsaved.get(key) ?? null;
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function write(key: string, stored: Stored | null): void {
  const text = stored && JSON.stringify(stored);
  try {
    if (text === null) localStorage.removeItem(key);
    else localStorage.setItem(key, text);
    unsaved.delete(key);
  } catch {
    if (!unsaved.has(key)) toast("This browser cannot store your plan, so a reload will lose it.", "bad");
    unsaved.set(key, text);
  }
  for (const listener of listeners) listener();
}

function parse(text: string | null): Stored | undefined {
  try {
    return storedSchema.safeParse(JSON.parse(text ?? "null")).data;
  } catch {
    return undefined;
  }
}
