import clsx from "clsx";
import type { ReactNode } from "react";

const KEPT_AT_END = 5;
const SHORT = 12;

/** A code or name on one line. A long one loses its middle, because those of one plant mostly differ at the end. */
export function Clipped({ text, className }: { text: string; className?: string }): ReactNode {
  const letters = [...text];
  if (letters.length <= SHORT) {
    return (
      <span title={text} className={clsx("block truncate", className)}>
        {text}
      </span>
    );
  }
  return (
    <span title={text} className={clsx("relative flex min-w-0", className)}>
      <span className="sr-only select-none">{text}</span>
      <span aria-hidden className="overflow-hidden text-ellipsis whitespace-pre">
        {letters.slice(0, -KEPT_AT_END).join("")}
      </span>
      <span aria-hidden className="shrink-0 whitespace-pre">
        {letters.slice(-KEPT_AT_END).join("")}
      </span>
    </span>
  );
}
