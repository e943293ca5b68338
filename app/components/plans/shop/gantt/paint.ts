// Paints one frame of the chart. Only what is in view is touched, so a frame's cost does not grow with the plan.
import type { OrderView, Span } from "../schedule.ts";
import { paintBars, paintRoute } from "./paint-bars.ts";
import { paintDueMark, punctualityColour, setFont, type Pen, type Scene } from "./scene.ts";
import { ticksBetween, type Tick, type Ticks } from "./ticks.ts";
import { DATES_HEIGHT, HEADER_HEIGHT, ROW_HEIGHT } from "./viewport.ts";

const LINE_HEIGHT = DATES_HEIGHT / 2;
const DUE_LANE = (DATES_HEIGHT + HEADER_HEIGHT) / 2;
const HATCH_SIZE = 6;
const DUE_SPACING = 8;

export function paint(canvas: HTMLCanvasElement, scene: Scene): void {
  const { view, schedule } = scene;
  const { width, height, scale } = view.frame;
  const pen = canvas.getContext("2d", { alpha: false });
  if (!pen || width === 0 || height === 0) return;
  const [pixelsWide, pixelsHigh] = [
    Math.floor(width * devicePixelRatio),
    Math.floor(height * devicePixelRatio),
  ];
  if (canvas.width !== pixelsWide || canvas.height !== pixelsHigh)
    [canvas.width, canvas.height] = [pixelsWide, pixelsHigh];
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.fillStyle = scene.palette.surface;
  pen.fillRect(0, 0, width, height);

  const ticks = ticksBetween(schedule.clock, view.minuteAt(0), view.minuteAt(width), scale);
  paintClosedTime(pen, scene);
  paintGrid(pen, scene, ticks);
  paintBars(pen, scene);
  paintRoute(pen, scene);
  paintHeader(pen, scene, ticks);
  paintMilestones(pen, scene);
}

function hatching(pen: Pen, { palette }: Scene): CanvasPattern | string {
  const tile = new OffscreenCanvas(HATCH_SIZE, HATCH_SIZE);
  const tilePen = tile.getContext("2d");
  if (!tilePen) return palette.hover;
  tilePen.fillStyle = palette.sunken;
  tilePen.fillRect(0, 0, HATCH_SIZE, HATCH_SIZE);
  tilePen.fillStyle = palette["line-strong"];
  for (let step = 0; step < HATCH_SIZE; step++) tilePen.fillRect(step, HATCH_SIZE - 1 - step, 1, 1);
  return pen.createPattern(tile, "repeat") ?? palette.hover;
}

function paintClosedTime(pen: Pen, scene: Scene): void {
  const { view, rows, palette } = scene;
  const { width } = view.frame;
  const [first, last] = [view.minuteAt(0), view.minuteAt(width)];
  const hatched = hatching(pen, scene);
  for (const { row, y } of view.visible(rows.list)) {
    if (!row.machine) continue;
    const { closed, availableFrom } = row.machine;
    const spans: Span[] = availableFrom > 0 ? [[0, availableFrom], ...closed] : closed;
    for (const [from, to] of spans) {
      if (to < first || from > last) continue;
      const [left, right] = [view.clippedX(from), view.clippedX(to)];
      if (right <= left) continue;
      pen.fillStyle = right - left > HATCH_SIZE ? hatched : palette.hover;
      pen.fillRect(left, y, right - left, ROW_HEIGHT);
    }
  }
}

function paintGrid(pen: Pen, { view, rows, palette }: Scene, ticks: Ticks): void {
  const { width, height } = view.frame;
  pen.fillStyle = palette.line;
  for (const { y } of view.visible(rows.list)) pen.fillRect(0, y + ROW_HEIGHT - 1, width, 1);
  pen.globalAlpha = 0.6;
  for (const { minute } of ticks.minor) pen.fillRect(Math.round(view.x(minute)), 0, 1, height);
  pen.globalAlpha = 1;
  pen.fillStyle = palette["line-strong"];
  for (const { minute } of ticks.major) pen.fillRect(Math.round(view.x(minute)), 0, 1, height);
}

function paintHeader(pen: Pen, scene: Scene, ticks: Ticks): void {
  const { view, palette, schedule } = scene;
  const { width } = view.frame;
  pen.fillStyle = palette.sunken;
  pen.fillRect(0, 0, width, HEADER_HEIGHT);
  pen.fillStyle = palette.line;
  for (const y of [DATES_HEIGHT, HEADER_HEIGHT]) pen.fillRect(0, y - 1, width, 1);
  setFont(pen, scene, 600);
  paintLabels(pen, scene, ticks.major, 0, palette.ink);
  setFont(pen, scene);
  paintLabels(pen, scene, ticks.minor, LINE_HEIGHT, palette.muted);

  // Where due dates crowd, one mark stands for several, and a late order's wins.
  const marks = new Map<number, OrderView>();
  for (const order of scene.found ?? schedule.orders.values()) {
    if (order.due === undefined) continue;
    const place = Math.floor(view.clippedX(order.due) / DUE_SPACING);
    if (!marks.get(place)?.measures.isLate) marks.set(place, order);
  }
  for (const order of marks.values()) paintDueMark(pen, scene, order, DUE_LANE, 4);
}

/** A label that would run into the next is left out. The major one at the left edge stays in view. */
function paintLabels(pen: Pen, { view, palette }: Scene, ticks: Tick[], y: number, colour: string): void {
  ticks.forEach(({ minute, label }, index) => {
    const x = Math.round(view.x(minute));
    const next = index + 1 < ticks.length ? view.x(ticks[index + 1].minute) : Infinity;
    const left = (y === 0 ? Math.max(x, 0) : x) + 5;
    pen.fillStyle = palette["line-strong"];
    pen.fillRect(x, y === 0 ? 0 : y + 4, 1, y === 0 ? DATES_HEIGHT : LINE_HEIGHT - 5);
    pen.fillStyle = colour;
    if (left > 0 && left + pen.measureText(label).width < next)
      pen.fillText(label, left, y + LINE_HEIGHT / 2 + 1);
  });
}

function paintMilestones(pen: Pen, scene: Scene): void {
  const { schedule, palette, lit } = scene;
  const { clock, context } = schedule;
  if (context.frozenUntil) {
    paintMilestone(
      pen,
      scene,
      clock.minuteOf(new Date(context.frozenUntil)),
      "Frozen zone ends",
      palette.info,
    );
  }
  const now = clock.minuteOf(new Date());
  if (clock.dated && now > 0) paintMilestone(pen, scene, now, "Now", palette.accent);
  if (lit?.due !== undefined) {
    paintMilestone(
      pen,
      scene,
      lit.due,
      `${lit.id} due ${clock.deadline(lit.due)}`,
      punctualityColour(scene, lit),
    );
  }
}

function paintMilestone(pen: Pen, scene: Scene, minute: number, label: string, colour: string): void {
  const { width, height } = scene.view.frame;
  const x = Math.round(scene.view.x(minute));
  if (x < 0 || x > width) return;
  setFont(pen, scene, 600);
  const flagWidth = pen.measureText(label).width + 10;
  const left = x + flagWidth > width ? x + 1 - flagWidth : x;
  pen.fillStyle = colour;
  pen.fillRect(x, DATES_HEIGHT, 1, height);
  pen.fillRect(left, DATES_HEIGHT, flagWidth, HEADER_HEIGHT - DATES_HEIGHT - 1);
  pen.fillStyle = scene.palette.surface;
  pen.fillText(label, left + 5, DUE_LANE);
}
