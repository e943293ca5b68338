"use client";

import { PackagePlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Release } from "@/lib/plant/release/release.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, DialogActions } from "../ui/dialog.tsx";
import { Field, Select } from "../ui/field.tsx";
import { FailureNotice } from "../ui/form.tsx";
import { formatDate } from "../ui/format-date.ts";
import { formatCount, formatNumber } from "../ui/format.ts";
import { Table, TableHead } from "../ui/table.tsx";
import { toast } from "../ui/toast.tsx";
import { useAction } from "../ui/use-action.ts";
import { releaseAction } from "./actions.ts";

const MOST_SHOWN = 200;

/** `horizon` is the published plan's length in weeks. */
export function ReleaseButton({ plantId, horizon }: { plantId: string; horizon: number }): ReactNode {
  const [open, setOpen] = useState(false);
  const [weeks, setWeeks] = useState(Math.min(2, horizon));
  const [planned, setPlanned] = useState<Release>();
  const preview = useAction(releaseAction, { onDone: setPlanned });
  const release = useAction(releaseAction, {
    onDone(done) {
      toast(`Released ${formatCount(countOf(done), "work order")}`, "good");
      setOpen(false);
    },
  });
  function show(chosen: number): void {
    setWeeks(chosen);
    preview.run(plantId, chosen, true);
  }
  const count = planned ? countOf(planned) : 0;
  const trigger = (
    <Button onClick={() => show(weeks)}>
      <PackagePlus />
      Release work orders
    </Button>
  );
  return (
    <Dialog
      wide
      title="Release work orders to the shop"
      description="Open work is topped up to the published lot schedule, or else to the master schedule, in whole lots. Work that is wanted in another week is moved."
      trigger={trigger}
      open={open}
      onOpenChange={setOpen}
    >
      <div className="flex flex-col gap-3">
        <Field label="Weeks to release" className="w-44">
          <Select value={weeks} onChange={({ target }) => show(Number(target.value))}>
            {Array.from({ length: horizon }, (_, index) => (
              <option key={index} value={index + 1}>
                {formatCount(index + 1, "week")}
              </option>
            ))}
          </Select>
        </Field>
        {planned && count === 0 && (
          <p className="text-muted">The shop already has all of the work of these weeks.</p>
        )}
        {planned && <ReleaseLists release={planned} />}
        <FailureNotice failure={release.failure ?? preview.failure} />
      </div>
      <DialogActions>
        <Button
          variant="primary"
          busy={release.pending || preview.pending}
          disabled={count === 0}
          onClick={() => release.run(plantId, weeks, false)}
        >
          Release {count > 0 ? formatCount(count, "work order") : ""}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function countOf({ orders, moved }: Release): number {
  return orders.length + moved.length;
}

function day(cell: string | null): string {
  return cell === null ? "" : formatDate(cell.slice(0, 10), "UTC", "day");
}

function ReleaseLists({ release: { orders, moved, unneeded } }: { release: Release }): ReactNode {
  return (
    <>
      <OrderList
        title="New work orders"
        rows={orders}
        texts={{ Release: ({ release }) => day(release), Due: ({ due }) => day(due) }}
        figures={{ Quantity: ({ quantity }) => quantity }}
      />
      <OrderList
        title="Moved"
        rows={moved}
        texts={{ "Was due": ({ wasDue }) => day(wasDue), "Now due": ({ due }) => day(due) }}
        figures={{ "To come": ({ quantity }) => quantity }}
      />
      <OrderList
        title="No longer needed"
        help="These are left as they are. Cut or cancel them under Orders."
        rows={unneeded}
        texts={{}}
        figures={{ "To come": ({ quantity }) => quantity, "Not needed": ({ surplus }) => surplus }}
      />
    </>
  );
}

interface OrderListProps<Row> {
  title: string;
  help?: string;
  rows: Row[];
  /** By heading. */
  texts: Record<string, (row: Row) => string>;
  figures: Record<string, (row: Row) => number>;
}

function OrderList<Row extends { code: string; product: string }>({
  title,
  help,
  rows,
  texts,
  figures,
}: OrderListProps<Row>): ReactNode {
  if (rows.length === 0) return null;
  return (
    <section className="flex flex-col gap-1.5">
      <h3 className="font-medium">{title}</h3>
      {help && <p className="text-xs text-muted">{help}</p>}
      <Table label={title} className="max-h-64 rounded-lg border">
        <TableHead headings={["Order", "Product", ...Object.keys(texts)]} figures={Object.keys(figures)} />
        <tbody>
          {rows.slice(0, MOST_SHOWN).map((row) => (
            <tr key={row.code}>
              <th scope="row">{row.code}</th>
              <td>{row.product}</td>
              {Object.entries(texts).map(([heading, text]) => (
                <td key={heading}>{text(row)}</td>
              ))}
              {Object.entries(figures).map(([heading, figure]) => (
                <td key={heading} className="number">
                  {formatNumber(figure(row))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      {rows.length > MOST_SHOWN && <p className="text-xs text-muted">The first {MOST_SHOWN} are shown.</p>}
    </section>
  );
}
