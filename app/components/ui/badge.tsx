import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { TONE_FILL, TONE_TEXT, type Tone } from "./tone.ts";

export function Badge({
  tone = "neutral",
  className,
  ...rest
}: ComponentProps<"span"> & { tone?: Tone }): ReactNode {
  return (
    <span
      className={clsx(
        "inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium whitespace-nowrap [&_svg]:size-3",
        TONE_FILL[tone],
        TONE_TEXT[tone],
        className,
      )}
      {...rest}
    />
  );
}
