// Work takes its parts out of stock as it is reported, by the bill as it stands when it is recorded.
import { sum } from "../../engines/figures.ts";
import { stepTaking } from "../bills.ts";
import { groupBy } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import { unitsUsed } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import { tidy } from "../snapshots/level-snapshot.ts";
import { lineTime, type LedgerLine, type LineSource } from "./line.ts";
import { editsOf, rowsOf, touchedOrders, type Save } from "./save.ts";

/** The units of a product that went into one of its steps in one minute. */
interface Use extends Pick<LedgerLine, "at" | "turn" | "source"> {
  step: number | null;
  units: number;
  /** Whether this save recorded it. */
  isNew: boolean;
}

/** An order, or a product's output of no order. */
interface Job extends Pick<LedgerLine, "order" | "parent"> {
  product: string;
  uses: Use[];
  issued: LedgerLine[];
}

/** The view's lines with the issues of the work that the save touches. `isNew` tells the save's own lines. */
export function issueParts(view: PlantView, save: Save, isNew: (line: LedgerLine) => boolean): LedgerLine[] {
  const { lines } = view.ledger;
  if (view.tables.components.length === 0 && !lines.some(({ kind }) => kind === "issued")) return lines;
  const jobs = [...orderJobs(view, save, isNew), ...looseJobs(view, save, isNew)];
  const redone = new Set(jobs.flatMap(({ issued }) => issued));
  return lines.filter((line) => !redone.has(line)).concat(jobs.flatMap((job) => issuesOf(view, job)));
}

function orderJobs(view: PlantView, save: Save, isNew: (line: LedgerLine) => boolean): Job[] {
  const { tables, ledger, clock } = view;
  const touched = touchedOrders(save);
  const linesOf = groupBy(ledger.lines, ({ order }) => order);
  // A late record may have changed the output that is assumed for another order.
  for (const [code, own] of linesOf) if (code !== null && own.some(isNew)) touched.add(code);
  const reported = new Set(
    editsOf(save, "progress").flatMap(({ after }) =>
      after ? `${lineTime(clock, after.at)} ${after.order}` : [],
    ),
  );
  const earlier = groupBy(tables.deliveries, ({ order, at }) => at === null && order);

  return tables.orders
    .filter(({ code }) => touched.has(code))
    .map((order): Job => {
      const own = groupBy(linesOf.get(order.code) ?? [], ({ kind }) => kind);
      const made = own.get("made") ?? [];
      const reports = (view.reports.get(order.code) ?? []).map((report) => ({
        report,
        at: lineTime(clock, report.at),
      }));
      const opening =
        order.type === "work" ? sum((earlier.get(order.code) ?? []).map(({ quantity }) => quantity)) : 0;
      let before = unitsUsed(view, order, [], opening);
      const uses = [...new Set([...made, ...reports].map(({ at }) => at))].sort().flatMap((at) => {
        const sofar = reports.flatMap((each) => (each.at <= at ? each.report : []));
        const used = unitsUsed(
          view,
          order,
          sofar,
          opening + sum(made.map((line) => (line.at <= at ? line.quantity : 0))),
        );
        const line = made.findLast((each) => each.at === at);
        const source: LineSource = line?.source ?? "progress";
        const when = {
          at,
          source,
          turn: line?.turn ?? save.turn,
          isNew: reported.has(`${at} ${order.code}`) || (!!line && isNew(line)),
        };
        const steps = [...used].map(([step, units]) => ({
          ...when,
          step,
          units: units - (before.get(step) ?? 0),
        }));
        before = used;
        return steps;
      });
      return {
        product: order.product,
        order: order.code,
        parent: null,
        uses,
        issued: own.get("issued") ?? [],
      };
    });
}

function looseJobs(view: PlantView, save: Save, isNew: (line: LedgerLine) => boolean): Job[] {
  const rows = rowsOf(save, "production");
  if (rows.length === 0) return [];
  const placeOf = (product: string | null | undefined, at: string): string => `${at} ${product}`;
  const loose = view.ledger.lines.filter(({ source }) => source === "production");
  const linesOf = groupBy(loose, ({ kind, product, parent, at }) =>
    placeOf(kind === "issued" ? parent : product, at),
  );
  const places = new Map(
    rows.map((row) => [placeOf(row.product, lineTime(view.clock, row.at)), row.product]),
  );
  return [...places].map(([place, product]): Job => {
    const own = groupBy(linesOf.get(place) ?? [], ({ kind }) => kind);
    const made = own.get("made") ?? [];
    const line = made.at(-1);
    const work = { product, quantity: 0, status: "done" } as const;
    const used = line ? [...unitsUsed(view, work, [], sum(made.map(({ quantity }) => quantity)))] : [];
    const uses = used.map(([step, units]): Use => {
      return { at: line!.at, turn: line!.turn, source: "production", step, units, isNew: made.some(isNew) };
    });
    return { product, order: null, parent: product, uses, issued: own.get("issued") ?? [] };
  });
}

/** A use that has lines keeps their parts and rates, whatever the bill now says. Only a new one reads the bill. */
function issuesOf(view: PlantView, { product, order, parent, uses, issued }: Job): LedgerLine[] {
  const placeOf = ({ at, step }: Pick<LedgerLine, "at" | "step">): string => `${at} ${step ?? null}`;
  const existing = groupBy(issued, placeOf);
  const route = view.routes.get(product);
  const now = lineTime(view.clock, view.clock.cell(view.start));
  const byBill = ({ at, turn, source, step }: Use, units: number): LedgerLine[] =>
    nettingOf(view)
      .bills.partsOf(product, at.slice(0, 10))
      .filter((part) => (stepTaking(route, part) ?? null) === step)
      .map(({ component, quantity }) => {
        return {
          product: component,
          order,
          parent,
          at,
          turn,
          kind: "issued",
          source,
          step,
          units,
          quantity: tidy(-units * quantity),
        };
      });

  const lines = uses.flatMap((use) => {
    const old = existing.get(placeOf(use));
    existing.delete(placeOf(use));
    if (Math.abs(use.units) <= NOTHING) return [];
    if (!old) return use.isNew ? byBill(use, use.units) : [];
    const units = sum([...groupBy(old, ({ turn }) => turn).values()].map(([line]) => line.units!));
    if (Math.abs(use.units - units) <= NOTHING) return old;
    if (use.at === now && use.units > units && old.every(({ turn }) => turn < use.turn))
      return [...old, ...byBill(use, use.units - units)];
    const factor = use.units / units;
    return old.map((line) => ({
      ...line,
      id: undefined,
      units: line.units! * factor,
      quantity: tidy(line.quantity * factor),
    }));
  });
  // A step that has left the routing took its parts all the same.
  const times = new Set(uses.map(({ at }) => at));
  return lines.concat([...existing.values()].flat().filter(({ at }) => times.has(at)));
}
