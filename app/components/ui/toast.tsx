"use client";

import { CircleAlert, CircleCheck, X } from "lucide-react";
import { useSyncExternalStore, type ReactNode } from "react";
import { IconButton } from "./button.tsx";

interface Toast {
  message: string;
  tone: "good" | "bad";
}

const SHOWN_MILLISECONDS = { good: 4000, bad: 12_000 };
const NONE: Toast[] = [];
const listeners = new Set<() => void>();
let toasts = NONE;

function publish(next: Toast[]): void {
  toasts = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function dismiss(gone: Toast): void {
  publish(toasts.filter((shown) => shown !== gone));
}

export function toast(message: string, tone: Toast["tone"] = "good"): void {
  const added = { message, tone };
  publish([...toasts.filter((shown) => shown.message !== message).slice(-3), added]);
  setTimeout(() => dismiss(added), SHOWN_MILLISECONDS[tone]);
}

export function Toaster(): ReactNode {
  const shown = useSyncExternalStore(
    subscribe,
    () => toasts,
    () => NONE,
  );
  return (
    <div aria-live="polite" className="fixed right-4 bottom-4 z-60 flex max-w-sm flex-col gap-2 print:hidden">
      {shown.map((item) => (
        <div
          key={item.message}
          className="pointer-events-auto flex items-start gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-float"
        >
          {item.tone === "good" ? (
            <CircleCheck className="mt-1.5 size-4 shrink-0 text-good" />
          ) : (
            <CircleAlert className="mt-1.5 size-4 shrink-0 text-bad" />
          )}
          <p className="flex-1 py-1 wrap-anywhere whitespace-pre-line">{item.message}</p>
          <IconButton label="Dismiss" onClick={() => dismiss(item)}>
            <X />
          </IconButton>
        </div>
      ))}
    </div>
  );
}
