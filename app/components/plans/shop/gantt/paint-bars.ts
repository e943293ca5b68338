import type { Bar, OrderView, Punctuality, Span } from "../schedule.ts";
import { fillPolygon, paintDueMark, punctualityColour, setFont, type Pen, type Scene } from "./scene.ts";
import { BAR_HEIGHT, BAR_INSET, type Viewport } from "./viewport.ts";

/** Light enough for dark text in both themes, like the colours of products. */
export const LATENESS_FILLS: Record<Punctuality, string> = {
  "on-time": "#8fc9c0",
  late: "#f28b82",
  overdue: "#ecc170",
};

const SETUP_INSET = 5;
const DASH = 3;
const LEAST_LABEL_PIXELS = 18;
const FADED = { besideRoute: 0.5, notFound: 0.24 };

type Piece = [left: number, right: number];

export function paintBars(pen: Pen, scene: Scene): void {
  const { view, rows } = scene;
  const [first, last] = [view.minuteAt(0), view.minuteAt(view.frame.width)];
  setFont(pen, scene, 500);
  for (const { row, y } of view.visible(rows.list)) {
    if (row.order) paintOrderLine(pen, scene, row.order, y + BAR_INSET + BAR_HEIGHT / 2);
    for (const bar of row.bars) {
      if (bar.end < first || bar.setupStart > last) continue;
      pen.globalAlpha = row.order ? 1 : opacityOf(scene, bar.owner);
      paintBar(pen, scene, bar, y + BAR_INSET, row.order ? bar.machine : bar.order);
    }
    pen.globalAlpha = 1;
    if (row.order) paintDueMark(pen, scene, row.order, y + BAR_INSET + BAR_HEIGHT / 2, 5);
  }
}

function opacityOf({ lit, found }: Scene, order: OrderView): number {
  if (order === lit) return 1;
  if (found) return found.has(order) ? 1 : FADED.notFound;
  return lit ? FADED.besideRoute : 1;
}

/** Spans as whole pixels in view. Those that a pause of under two pixels parts become one. */
function piecesOf(view: Viewport, spans: readonly Span[]): Piece[] {
  const pieces: Piece[] = [];
  for (const [from, to] of spans) {
    const [left, right] = [
      Math.round(Math.max(-4, view.x(from))),
      Math.round(Math.min(view.frame.width + 4, view.x(to))),
    ];
    const previous = pieces.at(-1);
    if (right < left) continue;
    if (previous && left - previous[1] < 2) previous[1] = right;
    else pieces.push([left, right]);
  }
  return pieces;
}

function paintBar(pen: Pen, scene: Scene, bar: Bar, y: number, label: string): void {
  const { view, palette } = scene;
  const { owner } = bar;
  pen.fillStyle = palette.setup;
  for (const [left, right] of piecesOf(view, bar.setupSpans)) {
    pen.fillRect(left, y + SETUP_INSET, right - left, BAR_HEIGHT - 2 * SETUP_INSET);
  }

  const pieces = piecesOf(view, bar.workSpans);
  const [start, end] = piecesOf(view, [[bar.start, bar.end]])[0] ?? [];
  if (start === undefined) return;
  pen.fillStyle = scene.colouring === "product" ? owner.colour : LATENESS_FILLS[owner.punctuality];
  if (bar.workSpans.length > 1) pen.fillRect(start, y + BAR_HEIGHT / 2 - 1, end - start, 2);
  for (const piece of pieces) fillPiece(pen, piece, y);

  if (owner.measures.isLate) underline(pen, scene, owner, pieces, y + BAR_HEIGHT + 1);
  if (bar.pinned) {
    pen.fillStyle = palette.ink;
    const size = Math.max(3, Math.min(8, end - start));
    fillPolygon(pen, [start, y], [start + size, y], [start, y + 8]);
  }
  if (bar.broken) outline(pen, [start, end], y, palette.bad, 2);

  const [left, right] = pieces.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a), [0, 0]);
  const indent = Math.max(left, 0) + (bar.pinned ? 6 : 3);
  if (right - left >= LEAST_LABEL_PIXELS && indent + pen.measureText(label).width <= right - 2) {
    pen.fillStyle = palette["on-product"];
    pen.fillText(label, indent, y + BAR_HEIGHT / 2 + 0.5);
  }
}

/** Leaves a pixel free at the end, so that neighbours of one colour stay apart. */
function fillPiece(pen: Pen, [left, right]: Piece, y: number): void {
  const width = right - left;
  if (width < 12) return pen.fillRect(left, y, width > 3 ? width - 1 : Math.max(1, width), BAR_HEIGHT);
  pen.beginPath();
  pen.roundRect(left, y, width - 1, BAR_HEIGHT, 2.5);
  pen.fill();
}

/** Solid under a late order and dashed under one that was overdue at the start: colour is not the only sign. */
function underline(pen: Pen, scene: Scene, order: OrderView, pieces: Piece[], y: number): void {
  pen.fillStyle = punctualityColour(scene, order);
  for (const [left, right] of pieces) {
    const end = Math.max(left + 1, right - 1);
    if (order.punctuality === "late") pen.fillRect(left, y, end - left, 2);
    else for (let x = left; x < end; x += DASH + 2) pen.fillRect(x, y, Math.min(DASH, end - x), 2);
  }
}

function outline(pen: Pen, [left, right]: Piece, y: number, colour: string, width: number): void {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.beginPath();
  pen.roundRect(left - 0.5, y - 0.5, Math.max(2, right - left), BAR_HEIGHT + 1, 2.5);
  pen.stroke();
}

/** An order's wait from release to completion; thicker, and in its colour, past the due date. */
function paintOrderLine(pen: Pen, scene: Scene, order: OrderView, y: number): void {
  const { completion, isLate } = order.measures;
  const line = (from: number, colour: string, thickness: number): void => {
    pen.fillStyle = colour;
    for (const [left, right] of piecesOf(scene.view, [[from, completion]]))
      pen.fillRect(left, y - 1, right - left, thickness);
  };
  line(Math.max(0, order.release), scene.palette["line-strong"], 1);
  if (isLate) line(order.due ?? 0, punctualityColour(scene, order), 2);
}

/** Outlines the steps of the lit order and joins each to the next. */
export function paintRoute(pen: Pen, { lit, rows, view, palette }: Scene): void {
  const steps = (lit?.bars ?? [])
    .filter((bar) => rows.indexOf(bar) >= 0)
    .map((bar) => ({ bar, y: view.y(rows.indexOf(bar)) + BAR_INSET }));
  steps.forEach(({ bar, y }, index) => {
    for (const piece of piecesOf(view, [[bar.start, bar.end]]))
      outline(pen, piece, y, bar.broken ? palette.bad : palette.ink, 1.25);
    const next = steps.at(index + 1);
    if (!next) return;
    const [fromX, toX] = [view.x(bar.end), view.x(next.bar.start)];
    const [fromY, toY] = [y + BAR_HEIGHT / 2, next.y + BAR_HEIGHT / 2];
    const bend = fromY === toY ? 0 : Math.max(10, (toX - fromX) / 2);
    pen.strokeStyle = palette.ink;
    pen.lineWidth = 1.25;
    pen.beginPath();
    pen.moveTo(fromX, fromY);
    pen.bezierCurveTo(fromX + bend, fromY, toX - bend, toY, toX, toY);
    pen.stroke();
  });
}
