import type { Bar, OrderView, Span } from "../schedule.ts";
import { Rectangles } from "./rectangles.ts";
import {
  colourOf,
  fillPolygon,
  fitLabel,
  paintDueMark,
  punctualityColour,
  setFont,
  standsOut,
  type Pen,
  type Scene,
} from "./scene.ts";
import { BAR_HEIGHT, BAR_INSET, type Viewport } from "./viewport.ts";

const SETUP_INSET = 5;
const DASH = 3;
/** From this width a piece has round corners, and perhaps a label. */
const WIDE_PIXELS = 14;
const FADED = { besideRoute: 0.5, notFound: 0.3 };

interface Piece {
  left: number;
  right: number;
}

/** A bar in view. */
interface Placed {
  bar: Bar;
  y: number;
  colour: string;
  pieces: Piece[];
}

export function paintBars(pen: Pen, scene: Scene): void {
  const { view, rows, found } = scene;
  const [first, last] = [view.minuteAt(0), view.minuteAt(view.frame.width)];
  const visible = view.visible(rows.list);
  const faded: Placed[] = [];
  const full: Placed[] = [];
  for (const { row, y } of visible) {
    if (row.order) paintOrderLine(pen, scene, row.order, y + BAR_INSET + BAR_HEIGHT / 2);
    for (const bar of row.bars) {
      if (bar.end + bar.wait < first || bar.setupStart > last) continue;
      (row.order || standsOut(scene, bar.owner) ? full : faded).push({
        bar,
        y: y + BAR_INSET,
        colour: colourOf(scene, bar.owner),
        pieces: piecesOf(view, bar.workSpans),
      });
    }
  }
  paintLayer(pen, scene, faded, found ? FADED.notFound : FADED.besideRoute);
  paintLayer(pen, scene, full, 1);
  for (const { row, y } of visible) {
    if (row.order) paintDueMark(pen, scene, row.order, y + BAR_INSET + BAR_HEIGHT / 2, 5);
  }
}

function paintLayer(pen: Pen, scene: Scene, bars: Placed[], opacity: number): void {
  const rectangles = new Rectangles();
  for (const placed of bars) gatherPlainParts(rectangles, scene, placed);
  pen.globalAlpha = opacity;
  rectangles.paint(pen);
  setFont(pen, scene, 500);
  // A faded bar is close to the page's own colour, so it takes the page's ink.
  const ink = scene.palette[opacity < 1 ? "ink" : "on-product"];
  for (const placed of bars) paintDetails(pen, scene, placed, ink);
}

/** Spans as whole pixels, cut off just outside the view. Those that a pause of under two pixels parts become one. */
function piecesOf(view: Viewport, spans: readonly Span[]): Piece[] {
  const pieces: Piece[] = [];
  for (const span of spans) {
    const left = view.clippedX(span[0]);
    const right = view.clippedX(span[1]);
    const previous = pieces[pieces.length - 1];
    if (previous && left - previous.right < 2) previous.right = right;
    else pieces.push({ left, right });
  }
  return pieces;
}

/** The setup, thin pieces of work, the dots of a wait, the line across a pause, and the line under a late order. */
function gatherPlainParts(rectangles: Rectangles, scene: Scene, { bar, y, colour, pieces }: Placed): void {
  for (const { left, right } of piecesOf(scene.view, bar.setupSpans)) {
    rectangles.add(scene.palette.setup, left, y + SETUP_INSET, right - left, BAR_HEIGHT - 2 * SETUP_INSET);
  }
  if (bar.wait > 0) {
    const until = scene.view.clippedX(bar.end + bar.wait);
    for (let x = scene.view.clippedX(bar.end); x < until; x += DASH)
      rectangles.add(scene.palette.muted, x, y - 2, 1.5, 1.5);
  }
  const { punctuality } = bar.owner;
  const under = punctualityColour(scene, bar.owner);
  let reached = Infinity;
  for (const { left, right } of pieces) {
    // A pixel stays free at the end, so that neighbours of one colour stay apart.
    const width = right - left > 3 ? right - left - 1 : Math.max(1, right - left);
    if (right - left < WIDE_PIXELS) rectangles.add(colour, left, y, width, BAR_HEIGHT);
    rectangles.add(colour, reached, y + BAR_HEIGHT / 2 - 1, left - reached, 2);
    reached = left + width;
    // Solid for late and dashed for overdue, so that colour is not the only sign.
    const dash = punctuality === "late" ? width : DASH;
    for (let x = left; punctuality !== "on-time" && x < reached; x += dash + 2) {
      rectangles.add(under, x, y + BAR_HEIGHT + 1, Math.min(dash, reached - x), 2);
    }
  }
}

function paintDetails(
  pen: Pen,
  { palette, rows }: Scene,
  { bar, y, colour, pieces }: Placed,
  ink: string,
): void {
  let widest: Piece | undefined;
  for (const piece of pieces) {
    if (piece.right - piece.left < WIDE_PIXELS) continue;
    if (!widest || piece.right - piece.left > widest.right - widest.left) widest = piece;
    pen.fillStyle = colour;
    pen.beginPath();
    pen.roundRect(piece.left, y, piece.right - piece.left - 1, BAR_HEIGHT, 2.5);
    pen.fill();
  }
  if (widest) {
    const indent = Math.max(widest.left, 0) + (bar.pinned ? 6 : 3);
    const label = fitLabel(
      pen,
      rows.grouping === "order" ? bar.host.labels : bar.owner.labels,
      widest.right - 2 - indent,
    );
    pen.fillStyle = ink;
    if (label) pen.fillText(label, indent, y + BAR_HEIGHT / 2 + 0.5);
  }
  const { left } = pieces[0];
  const { right } = pieces[pieces.length - 1];
  if (bar.pinned) {
    pen.fillStyle = palette.ink;
    fillPolygon(pen, [left, y], [left + Math.max(3, Math.min(8, right - left)), y], [left, y + 8]);
  }
  if (bar.broken) outline(pen, { left, right }, y, palette.bad, 2);
}

export function outline(pen: Pen, { left, right }: Piece, y: number, colour: string, width: number): void {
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
    for (const { left, right } of piecesOf(scene.view, [[from, completion]]))
      pen.fillRect(left, y - 1, right - left, thickness);
  };
  line(Math.max(0, order.release), scene.palette["line-strong"], 1);
  if (isLate) line(order.due ?? 0, punctualityColour(scene, order), 2);
}
