import clsx from "clsx";
import type { ReactNode } from "react";

interface TableProps {
  label: string;
  /** Classes of the scrolling box, such as `max-h-96`. */
  className?: string;
  /** A plain `thead` and `tbody`. Give cells that hold figures the class `number`. */
  children: ReactNode;
}

export function Table({ label, className, children }: TableProps): ReactNode {
  return (
    <div
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a box that scrolls must take the keyboard
      tabIndex={0}
      className={clsx(
        "relative overflow-auto -outline-offset-2 print:max-h-none print:overflow-visible",
        className,
      )}
    >
      <table aria-label={label} className="plain-table">
        {children}
      </table>
    </div>
  );
}

interface TableHeadProps {
  /** An empty one stands over a row's buttons. */
  headings: readonly string[];
  /** These follow the others, set right like the figures below them. */
  figures?: readonly string[];
}

export function TableHead({ headings, figures = [] }: TableHeadProps): ReactNode {
  return (
    <thead>
      <tr>
        {[...headings, ...figures].map((heading, index) => (
          <th key={index} scope="col" className={index < headings.length ? undefined : "number"}>
            {heading || <span className="sr-only">Actions</span>}
          </th>
        ))}
      </tr>
    </thead>
  );
}
