import clsx from "clsx";
import type { ReactNode } from "react";

/** Enough for capitals and digits in bold. */
const LETTER_EMS = 0.66;

interface FittedLabelProps {
  /** From `shortLabels`. */
  labels: readonly string[];
  /** It must give the label a width, or with `upright` a height. */
  className?: string;
  upright?: boolean;
}

/** Shows the longest of the labels that fits, and none if none does. The browser chooses, with no measuring. */
export function FittedLabel({ labels, className, upright }: FittedLabelProps): ReactNode {
  const size = (index: number): string => `${(labels[index].length * LETTER_EMS).toFixed(2)}em`;
  // The room to spare, magnified: below zero it closes the label, and above zero it opens it whole.
  const room = (index: number): string =>
    `calc(9999 * min(100cqi - ${size(index)}, ${index > 0 ? `${size(index - 1)} - 100cqi` : "1px"}))`;
  return (
    <span
      title={labels[0]}
      className={clsx("@container relative flex", upright && "[writing-mode:vertical-rl]", className)}
    >
      <span className="sr-only select-none">{labels[0]}</span>
      {labels.map((label, index) => (
        <span
          key={label}
          aria-hidden
          data-label={label}
          className="shrink-0 overflow-hidden whitespace-pre before:content-[attr(data-label)]"
          style={{ maxInlineSize: room(index) }}
        />
      ))}
    </span>
  );
}
