"use client";

import { useEffect, useState } from "react";

const MOST_UNDOS = 200;

export interface Edits<State> {
  state: State;
  isEdited: boolean;
  change(next: State): void;
  /** Absent when there is nothing to undo, or to redo. */
  undo?(): void;
  redo?(): void;
}

interface History<State> {
  states: State[];
  at: number;
}

function stepped<State>({ states, at }: History<State>, by: number): History<State> {
  return { states, at: Math.min(states.length - 1, Math.max(0, at + by)) };
}

/** A link within the app leaves without unloading the page, so the browser itself would not ask. */
function askBeforeLink(event: MouseEvent): void {
  const link = event.target instanceof Element && event.target.closest("a[href^='/']");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (!confirm("Leave, and lose your changes to this plan?")) event.preventDefault();
}

/** A state with undo and redo, also on Ctrl+Z and on Ctrl+Shift+Z or Ctrl+Y. The browser asks before it drops edits. */
export function useEdits<State>(original: State): Edits<State> {
  const [first] = useState(original);
  const [history, setHistory] = useState<History<State>>({ states: [first], at: 0 });
  const { states, at } = history;
  const isEdited = states[at] !== first;

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const key = event.key.toLowerCase();
      const isTyping =
        event.target instanceof Element && event.target.closest("input, textarea, [role=dialog]");
      if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      setHistory((now) => stepped(now, key === "y" || event.shiftKey ? 1 : -1));
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);

  useEffect(() => {
    if (!isEdited) return undefined;
    const listening = new AbortController();
    const { signal } = listening;
    window.addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    document.addEventListener("click", askBeforeLink, { signal, capture: true });
    return () => listening.abort();
  }, [isEdited]);

  return {
    state: states[at],
    isEdited,
    change: (next) =>
      setHistory((now) => {
        const kept = [...now.states.slice(Math.max(0, now.at + 1 - MOST_UNDOS), now.at + 1), next];
        return { states: kept, at: kept.length - 1 };
      }),
    undo: at > 0 ? () => setHistory(stepped(history, -1)) : undefined,
    redo: at < states.length - 1 ? () => setHistory(stepped(history, 1)) : undefined,
  };
}
