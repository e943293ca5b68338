import type { OrderView, Punctuality, Schedule } from "../schedule.ts";
import type { Rows } from "./rows.ts";
import type { Palette } from "./use-palette.ts";
import type { Viewport } from "./viewport.ts";

export type Colouring = "product" | "lateness";

/** All that one frame of the chart depends on. */
export interface Scene {
  schedule: Schedule;
  rows: Rows;
  view: Viewport;
  palette: Palette;
  colouring: Colouring;
  /** The order whose route is lit. */
  lit: OrderView | undefined;
  /** The orders that a search found, when there is a search. */
  found: ReadonlySet<OrderView> | undefined;
}

export type Pen = CanvasRenderingContext2D;

export function punctualityColour({ palette }: Scene, { punctuality }: OrderView): string {
  return { "on-time": palette.faint, late: palette.bad, overdue: palette.warn }[punctuality];
}

/** Light enough for dark text in both themes, like the colours of products. */
const LATENESS_FILLS: Record<Punctuality, string> = {
  "on-time": "#8fc9c0",
  late: "#f28b82",
  overdue: "#ecc170",
};

export function colourOf({ colouring }: Scene, order: OrderView): string {
  return colouring === "product" ? order.colour : LATENESS_FILLS[order.punctuality];
}

/** The lit order and those linked to it, and whatever a search found. With neither, every order. */
export function standsOut({ lit, found }: Scene, order: OrderView): boolean {
  const isLit = order === lit || Boolean(lit?.feeders.has(order) || lit?.fed.has(order));
  return isLit || (found ? found.has(order) : !lit);
}

export function fitLabel(pen: Pen, labels: readonly string[], room: number): string | undefined {
  return labels.find((label) => label.length <= room / 4 && pen.measureText(label).width <= room);
}

export const HATCH_SIZE = 6;

export function hatching(
  pen: Pen,
  ground: string,
  ink: string,
  crossed: boolean = false,
): CanvasPattern | string {
  const tile = new OffscreenCanvas(HATCH_SIZE, HATCH_SIZE);
  const tilePen = tile.getContext("2d");
  if (!tilePen) return ground;
  tilePen.fillStyle = ground;
  tilePen.fillRect(0, 0, HATCH_SIZE, HATCH_SIZE);
  tilePen.fillStyle = ink;
  tilePen.globalAlpha = crossed ? 0.55 : 1;
  for (let step = 0; step < HATCH_SIZE; step++) {
    tilePen.fillRect(step, HATCH_SIZE - 1 - step, 1, 1);
    if (crossed) tilePen.fillRect(step, step, 1, 1);
  }
  return pen.createPattern(tile, "repeat") ?? ground;
}

export function setFont(pen: Pen, { palette }: Scene, weight: number = 400): void {
  pen.font = `${weight} 11px ${palette.fontFamily}`;
  pen.textBaseline = "middle";
}

export function fillPolygon(pen: Pen, ...points: [x: number, y: number][]): void {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.fill();
}

/** A diamond; beyond either edge of the view, an arrow that points to where it would be. */
export function paintDueMark(pen: Pen, scene: Scene, order: OrderView, y: number, size: number): void {
  if (order.due === undefined) return;
  const { width } = scene.view.frame;
  const x = scene.view.x(order.due);
  pen.fillStyle = punctualityColour(scene, order);
  if (x < 0) fillPolygon(pen, [1, y], [2 + size, y - size], [2 + size, y + size]);
  else if (x > width)
    fillPolygon(pen, [width - 1, y], [width - 2 - size, y - size], [width - 2 - size, y + size]);
  else fillPolygon(pen, [x - size, y], [x, y - size], [x + size, y], [x, y + size]);
}
