// The rows of people and tools, and the time lost to breakdowns and absences.
import type { Stop } from "@/lib/plant/shop-context.ts";
import type { ResourceView } from "../resource-views.ts";
import { Rectangles } from "./rectangles.ts";
import { colourOf, fitLabel, hatching, setFont, standsOut, type Pen, type Scene } from "./scene.ts";
import { BAR_HEIGHT, BAR_INSET, ROW_HEIGHT } from "./viewport.ts";

const STOP_LABELS: Record<Stop["kind"], string> = {
  breakdown: "Breakdown",
  maintenance: "Maintenance",
  absence: "Absent",
};

const SETUP_INSET = 5;
const FADED = 0.35;
/** The height that all of a group's units take. */
const GAUGE_HEIGHT = ROW_HEIGHT - 6;

/** Crossed and in colour, where nights and weekends are plain stripes. Of a group, only the missing share is. */
export function paintStops(pen: Pen, scene: Scene): void {
  const { view, rows, palette } = scene;
  setFont(pen, scene, 600);
  for (const { row, y } of view.visible(rows.list)) {
    for (const stop of (row.machine ?? row.resource)?.stops ?? []) {
      const [left, right] = [view.clippedX(stop.from), view.clippedX(stop.to)];
      if (right <= left) continue;
      const share = row.resource ? Math.min(1, (stop.units ?? 1) / row.resource.units) : 1;
      const tone = stop.kind === "maintenance" ? "warn" : "bad";
      const [top, height] = share < 1 ? [y + 3, Math.max(3, share * GAUGE_HEIGHT)] : [y, ROW_HEIGHT - 1];
      pen.fillStyle = hatching(pen, palette[`${tone}-soft`], palette[tone], true);
      pen.fillRect(left, top, right - left, height);
      const [label, from] = [STOP_LABELS[stop.kind], Math.max(0, left) + 4];
      const width = pen.measureText(label).width + 6;
      if (share < 1 || from + width > right) continue;
      pen.fillStyle = palette[`${tone}-soft`];
      pen.fillRect(from, y + 7, width, ROW_HEIGHT - 15);
      pen.fillStyle = palette[tone];
      pen.fillText(label, from + 3, y + ROW_HEIGHT / 2);
    }
  }
}

export function paintResources(pen: Pen, scene: Scene): void {
  for (const { row, y } of scene.view.visible(scene.rows.list)) {
    if (row.resource) (row.resource.isSingle ? paintHolds : paintGauge)(pen, scene, row.resource, y);
  }
  pen.globalAlpha = 1;
}

/** One person's day: the steps themselves. */
function paintHolds(pen: Pen, scene: Scene, { holds }: ResourceView, y: number): void {
  const { view, palette } = scene;
  const [first, last] = [view.minuteAt(0), view.minuteAt(view.frame.width)];
  setFont(pen, scene, 500);
  for (const { from, to, phase, bar } of holds) {
    if (to < first || from > last) continue;
    const left = view.clippedX(from);
    const width = Math.max(1, view.clippedX(to) - left - 1);
    const [inset, full] = [phase === "setup" ? SETUP_INSET : 0, standsOut(scene, bar.owner)];
    pen.globalAlpha = full ? 1 : FADED;
    pen.fillStyle = phase === "setup" ? palette.setup : colourOf(scene, bar.owner);
    pen.fillRect(left, y + BAR_INSET + inset, width, BAR_HEIGHT - 2 * inset);
    const label =
      phase === "work" && width > 16 && fitLabel(pen, bar.owner.labels, left + width - Math.max(0, left) - 4);
    if (!label) continue;
    pen.fillStyle = palette[full ? "on-product" : "ink"];
    pen.fillText(label, Math.max(0, left) + 3, y + BAR_INSET + BAR_HEIGHT / 2 + 0.5);
  }
}

/** A group's use against a line for what there is. It is darker where all are taken, and shows the lit order's share. */
function paintGauge(pen: Pen, { view, palette, lit }: Scene, resource: ResourceView, y: number): void {
  const [first, last] = [view.minuteAt(0), view.minuteAt(view.frame.width)];
  const floor = y + 3 + GAUGE_HEIGHT;
  const heightOf = (units: number): number =>
    Math.round(GAUGE_HEIGHT * Math.min(1.1, units / (resource.units || 1)));
  const [spare, taken] = [new Rectangles(), new Rectangles()];
  for (const { from, to, used, units, isClosed } of resource.levels) {
    if (to < first || from > last) continue;
    const left = view.clippedX(from);
    const width = view.clippedX(to) - left;
    const colour = used > units + 1e-6 ? palette.bad : palette.accent;
    (used < units - 1e-6 ? spare : taken).add(colour, left, floor - heightOf(used), width, heightOf(used));
    if (!isClosed) taken.add(palette.ink, left, floor - heightOf(units) - 1, width, 1);
  }
  pen.globalAlpha = lit ? 0.2 : 0.4;
  spare.paint(pen);
  pen.globalAlpha = lit ? 0.45 : 0.85;
  taken.paint(pen);
  pen.globalAlpha = 1;
  pen.fillStyle = palette.ink;
  for (const { from, to, units, bar } of lit ? resource.holds : []) {
    const left = view.clippedX(from);
    if (bar.owner === lit)
      pen.fillRect(left, floor - heightOf(units), view.clippedX(to) - left, heightOf(units));
  }
}
