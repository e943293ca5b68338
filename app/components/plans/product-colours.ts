import type { PlanContext } from "@/lib/plant/plan-context.ts";

const GOLDEN_RATIO = 0.618_033_988_75;
/** Reds are left out: they mean late or broken. */
const HUES = { from: 55, span: 280 };
/** Neighbouring hues take turns, so they differ in lightness too. */
const LIGHTNESS = [0.78, 0.87, 0.69];
/** Yellows turn to mud unless they are lighter than the rest. */
const YELLOW = { hue: 100, reach: 55, lift: 0.06 };
/** Few sizes, so that one product more or less seldom changes the others' colours. Beyond the last, colours repeat. */
const PALETTE_SIZES = [6, 9, 12, 18, 24, 36, 48];
/** A plant with no more products than this has them in the very same colours in all its plans. */
const SMALL_PLANT = 18;

/**
 * Gives the colour of each of a plan's products, as far from the others as their number allows. A code leans to a
 * hue of its own, so it looks much the same among other products. Write on it in `text-on-product`.
 */
export function productColours(planned: readonly string[], { names }: PlanContext): (code: string) => string {
  const known = new Set([...planned, ...Object.keys(names.products)]);
  const codes = [...(known.size <= SMALL_PLANT ? known : new Set(planned))].sort();
  const size = PALETTE_SIZES.find((each) => each >= codes.length) ?? Math.max(...PALETTE_SIZES);
  const places = new Map<string, number>();
  let free: number[] = [];
  for (const code of codes) {
    if (free.length === 0) free = Array.from({ length: size }, (_, place) => place);
    const wish = leaning(code) * (size - 1);
    const nearest = free.reduce((best, place) =>
      Math.abs(place - wish) < Math.abs(best - wish) ? place : best,
    );
    places.set(code, nearest);
    free = free.filter((place) => place !== nearest);
  }
  const palette = Array.from({ length: size }, (_, place) => colourAt(place, size));
  return (code) => palette[places.get(code) ?? 0];
}

/** From 0 to 1. Codes that count up (P1, P2; A, B) land far apart. */
function leaning(code: string): number {
  let hash = 0;
  for (let index = 0; index < code.length; index++) hash = (hash * 10 + code.charCodeAt(index)) % 999_983;
  return (hash * GOLDEN_RATIO) % 1;
}

function colourAt(place: number, size: number): string {
  const hue = Math.round(HUES.from + (place / (size - 1)) * HUES.span);
  const lift = YELLOW.lift * Math.max(0, 1 - Math.abs(hue - YELLOW.hue) / YELLOW.reach);
  return `oklch(${(LIGHTNESS[place % LIGHTNESS.length] + lift).toFixed(3)} 0.105 ${hue})`;
}
