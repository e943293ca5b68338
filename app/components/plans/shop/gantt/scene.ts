import type { OrderView, Schedule } from "../schedule.ts";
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
