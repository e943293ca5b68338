export function formatFigure(value: number | null): string {
  if (value === null) return "none";
  return value.toLocaleString("en-GB", { maximumFractionDigits: Math.abs(value) < 100 ? 4 : 2 });
}
