// The lines between steps: along the lit order's route, and between orders that feed each other.
import type { Bar } from "../schedule.ts";
import { outline } from "./paint-bars.ts";
import { fillPolygon, type Pen, type Scene } from "./scene.ts";
import { BAR_HEIGHT, BAR_INSET } from "./viewport.ts";

/** With more links in view than this, only those of the lit order are drawn. */
const MOST_LINKS = 80;
const ARROW = 4;

export function paintLinks(pen: Pen, scene: Scene): void {
  const { schedule, lit, rows, view, palette } = scene;
  const isListed = (bar: Bar): boolean => rows.indexOf(bar) >= 0;
  const [first, last] = [view.minuteAt(0), view.minuteAt(view.frame.width)];
  const links = schedule.links.filter(
    ([from, to]) => isListed(from) && isListed(to) && from.start < last && to.start > first,
  );
  const drawn = lit ? links.filter((ends) => ends.some(({ owner }) => owner === lit)) : links;
  pen.strokeStyle = pen.fillStyle = lit ? palette.ink : palette.faint;
  pen.lineWidth = lit ? 1.25 : 1;
  pen.setLineDash([4, 3]);
  for (const [from, to] of lit || drawn.length <= MOST_LINKS ? drawn : []) {
    const [x, y] = join(pen, scene, from, to);
    fillPolygon(pen, [x, y], [x - 1.5 * ARROW, y - ARROW], [x - 1.5 * ARROW, y + ARROW]);
  }
  pen.setLineDash([]);

  (lit?.bars ?? []).filter(isListed).forEach((bar, index, route) => {
    const piece = { left: view.clippedX(bar.start), right: view.clippedX(bar.end) };
    outline(pen, piece, view.y(rows.indexOf(bar)) + BAR_INSET, bar.broken ? palette.bad : palette.ink, 1.25);
    pen.strokeStyle = palette.ink;
    if (index > 0) join(pen, scene, route[index - 1], bar);
  });
}

/** Gives where the line ends. Where the steps overlap, it leaves the first one partway. */
function join(pen: Pen, { view, rows }: Scene, from: Bar, to: Bar): [x: number, y: number] {
  const middle = (bar: Bar): number => view.y(rows.indexOf(bar)) + BAR_INSET + BAR_HEIGHT / 2;
  const [fromX, toX, toY] = [view.x(Math.min(from.end, to.start)), view.x(to.start), middle(to)];
  // It leaves by a corner, so as not to strike through the label of the next bar.
  const fromY = middle(from) + (Math.sign(toY - middle(from)) * BAR_HEIGHT) / 2;
  const bend = fromY === toY ? 0 : Math.max(10, (toX - fromX) / 2);
  pen.beginPath();
  pen.moveTo(fromX, fromY);
  pen.bezierCurveTo(fromX, (fromY + toY) / 2, toX - bend, toY, toX, toY);
  pen.stroke();
  return [toX, toY];
}
