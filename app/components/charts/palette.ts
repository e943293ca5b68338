/** Mid-tones that read on both themes, for what is not a product. Red is kept for what is late or broken. */
export const CHART_COLOURS = {
  teal: "oklch(0.62 0.1 187)",
  amber: "oklch(0.78 0.14 75)",
  blue: "oklch(0.62 0.12 255)",
  violet: "oklch(0.64 0.13 305)",
  green: "oklch(0.72 0.13 145)",
  sky: "oklch(0.79 0.08 230)",
  pink: "oklch(0.76 0.11 350)",
  grey: "oklch(0.68 0.015 230)",
  red: "oklch(0.62 0.18 27)",
  ink: "var(--color-ink)",
} as const;
