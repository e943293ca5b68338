import type { ReactNode } from "react";
import { percentOf, sum } from "@/lib/engines/figures.ts";
import { formatPercent } from "../ui/format.ts";

export interface Part {
  label: string;
  value: number;
  colour: string;
}

interface SplitBarProps {
  label: string;
  parts: readonly Part[];
  format(value: number): string;
}

/** A total and its parts: one bar, then each part with its share. */
export function SplitBar({ label, parts, format }: SplitBarProps): ReactNode {
  const total = sum(parts.map(({ value }) => value));
  return (
    <div className="flex flex-col gap-2">
      <PartsBar parts={parts} whole={total} />
      <table aria-label={label} className="w-full [&_:is(th,td)]:py-1.5">
        <tbody>
          {parts.map(({ label: name, value, colour }) => (
            <tr key={name} className="border-b">
              <th scope="row" className="text-left font-normal">
                <span className="mr-2 inline-block size-2.5 rounded-xs" style={{ background: colour }} />
                {name}
              </th>
              <td className="number">{format(value)}</td>
              <td className="number w-14 text-muted">{formatPercent(percentOf(value, total))}</td>
            </tr>
          ))}
          <tr className="font-semibold">
            <th scope="row" className="text-left font-semibold">
              Total
            </th>
            <td className="number">{format(total)}</td>
          </tr>
        </tbody>
      </table>
    </div>
  );
}

/** Bars that share a `whole` are to one scale. The figures belong beside it, as text. */
export function PartsBar({ parts, whole }: { parts: readonly Part[]; whole: number }): ReactNode {
  return (
    <div aria-hidden className="flex h-3 w-full min-w-16 gap-px overflow-hidden rounded-sm bg-hover">
      {parts
        .filter(({ value }) => value > 0)
        .map(({ label, value, colour }) => (
          <span
            key={label}
            title={label}
            className="min-w-0.5"
            style={{ width: `${percentOf(value, whole)}%`, background: colour }}
          />
        ))}
    </div>
  );
}
