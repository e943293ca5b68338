import type { ReactNode } from "react";

const GOLDEN_RATIO = 0.618_033_988_75;
/** Reds are left out: they mean late or broken. */
const HUES = { from: 50, span: 290 };
const LIGHTNESS = [0.81, 0.72, 0.765];
/** Yellows turn to mud unless they are lighter than the rest. */
const YELLOW = { hue: 100, reach: 55, lift: 0.085 };

/**
 * The colour of a product, family or order, from its code alone, so it is the same on every chart and in
 * every run. Codes that count up (P1, P2; A, B) land far apart. Write on it in `text-on-product`.
 */
export function productColour(code: string): string {
  let hash = 0;
  for (let index = 0; index < code.length; index++) hash = (hash * 10 + code.charCodeAt(index)) % 999_983;
  const hue = Math.round(HUES.from + ((hash * GOLDEN_RATIO) % 1) * HUES.span);
  const lift = YELLOW.lift * Math.max(0, 1 - Math.abs(hue - YELLOW.hue) / YELLOW.reach);
  return `oklch(${(LIGHTNESS[hash % LIGHTNESS.length] + lift).toFixed(3)} 0.105 ${hue})`;
}

export function ProductSwatch({ code }: { code: string }): ReactNode {
  return (
    <span
      aria-hidden
      className="inline-block size-2.5 shrink-0 rounded-xs"
      style={{ background: productColour(code) }}
    />
  );
}
