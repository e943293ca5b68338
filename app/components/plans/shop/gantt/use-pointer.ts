import { useRef, useState, type ComponentProps, type PointerEvent, type RefObject } from "react";
import type { Edits } from "../edits.ts";
import { holdsAt, type ResourceView } from "../resource-views.ts";
import type { Bar } from "../schedule.ts";
import { snapMinutes, type Placement } from "./moves.ts";
import { nearestBar, type Rows } from "./rows.ts";
import { HEADER_HEIGHT, type Viewport } from "./viewport.ts";

/** Thin bars can be picked from this far away. */
const REACH_PIXELS = 4;
const DRAG_PIXELS = 4;
const EDGE_PIXELS = 24;

export interface Hover {
  bar?: Bar;
  /** On the row of a group of people or tools, where no one step is meant. */
  use?: { resource: ResourceView; minute: number };
  /** In the window. */
  x: number;
  y: number;
}

export interface Drag extends Placement {
  bar: Bar;
  row: number;
}

interface Press {
  bar: Bar | undefined;
  x: number;
  y: number;
  /** Where on the time axis it began, which scrolling does not change. */
  place: number;
  /** A step is moved on its machine's row, not on its person's. */
  movable: boolean;
  moved: boolean;
}

interface PointerOptions {
  scroller: RefObject<HTMLElement | null>;
  view: Viewport;
  rows: Rows;
  selected: Bar | undefined;
  edits: Edits | undefined;
  onSelect(bar: Bar | undefined): void;
}

export interface Pointer {
  hover: Hover | undefined;
  drag: Drag | undefined;
  cancel(): void;
  /** For the plot's element. */
  handlers: ComponentProps<"div">;
}

/** Hovering lights a bar, a click selects it, and a drag moves it when editing or else pans the chart. */
export function usePointer({ scroller, view, rows, selected, edits, onSelect }: PointerOptions): Pointer {
  const [hover, setHover] = useState<Hover>();
  const [drag, setDrag] = useState<Drag>();
  const press = useRef<Press>(undefined);

  function cancel(): void {
    press.current = undefined;
    setDrag(undefined);
    setHover(undefined);
  }

  function barAt({ x, y }: Point): Bar | undefined {
    if (y < HEADER_HEIGHT) return undefined;
    const row = view.rowAt(y);
    const resource = rows.list[row]?.resource;
    if (resource) return resource.isSingle ? holdsAt(resource, view.minuteAt(x))[0]?.bar : undefined;
    const within = (bar: Bar | undefined): boolean =>
      bar !== undefined &&
      rows.indexOf(bar) === row &&
      x >= view.x(bar.setupStart) - REACH_PIXELS &&
      x <= view.x(bar.end) + REACH_PIXELS;
    return [selected, nearestBar(rows.list[row], view.minuteAt(x))].find(within);
  }

  function dragTo(bar: Bar, from: Press, { x, y }: Point): Drag {
    const { axis, frame } = view;
    const row =
      rows.grouping === "machine"
        ? Math.max(
            0,
            Math.min(
              rows.list.findLastIndex((each) => each.machine),
              view.rowAt(y),
            ),
          )
        : rows.indexOf(bar);
    const machine = rows.list[row].machine ?? bar.host;
    const snap = snapMinutes(frame.scale);
    const shift = Math.round(((x + frame.left) / frame.scale - from.place) / snap) * snap;
    const start = machine.openTime.nextOpen(Math.max(0, axis.minuteAt(axis.placeOf(bar.start) + shift)));
    return { bar, row, machine, start };
  }

  function scrollAtEdges({ x, y }: Point): void {
    const push = (at: number, low: number, high: number): number =>
      at < low + EDGE_PIXELS / 2 ? -10 : at > high - EDGE_PIXELS ? 10 : 0;
    scroller.current?.scrollBy(push(x, 0, view.frame.width), push(y, HEADER_HEIGHT, view.frame.height));
  }

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    if (event.button !== 0) return;
    const point = pointOf(event);
    const place = (point.x + view.frame.left) / view.frame.scale;
    const bar = barAt(point);
    const movable = bar !== undefined && rows.indexOf(bar) === view.rowAt(point.y);
    press.current = { ...point, place, bar, movable, moved: false };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    const [point, from] = [pointOf(event), press.current];
    if (!from) {
      const bar = barAt(point);
      const at = { x: event.clientX, y: event.clientY };
      const resource = point.y >= HEADER_HEIGHT && rows.list[view.rowAt(point.y)]?.resource;
      if (resource && !resource.isSingle)
        setHover({ use: { resource, minute: view.minuteAt(point.x) }, ...at });
      else if (hover?.use || bar !== hover?.bar) setHover(bar && { bar, ...at });
      return;
    }
    if (!from.moved && Math.hypot(point.x - from.x, point.y - from.y) < DRAG_PIXELS) return;
    press.current = { ...from, ...point, moved: true };
    setHover(undefined);
    if (!from.bar || !from.movable || !edits)
      return scroller.current?.scrollBy(from.x - point.x, from.y - point.y);
    setDrag(dragTo(from.bar, from, point));
    scrollAtEdges(point);
  }

  function onPointerUp(event: PointerEvent<HTMLElement>): void {
    const from = press.current;
    cancel();
    if (!from) return;
    if (!from.moved) return onSelect(from.bar);
    if (!from.bar || !from.movable || !edits) return;
    const { bar, machine, start } = dragTo(from.bar, from, pointOf(event));
    if (machine !== bar.host || Math.abs(start - bar.start) > 1e-6) edits.move(bar, machine.id, start);
    onSelect(bar);
  }

  const onPointerLeave = (): void => setHover(undefined);
  const handlers = {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onPointerCancel: cancel,
    onPointerLeave,
    onWheel: onPointerLeave,
  };
  return { hover, drag, cancel, handlers };
}

interface Point {
  x: number;
  y: number;
}

function pointOf(event: PointerEvent<HTMLElement>): Point {
  const { left, top } = event.currentTarget.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}
