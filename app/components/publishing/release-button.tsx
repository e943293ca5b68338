"use client";

import { PackagePlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { WorkOrder } from "@/lib/plant/links/work-orders.ts";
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

/** `horizon` is the published master schedule's length in weeks. */
export function ReleaseButton({ plantId, horizon }: { plantId: string; horizon: number }): ReactNode {
  const [open, setOpen] = useState(false);
  const [weeks, setWeeks] = useState(Math.min(2, horizon));
  const [orders, setOrders] = useState<WorkOrder[]>();
  const preview = useAction(releaseAction, { onDone: setOrders });
  const release = useAction(releaseAction, {
    onDone(added) {
      toast(`Released ${formatCount(added.length, "work order")}`, "good");
      setOpen(false);
    },
  });
  function show(count: number): void {
    setWeeks(count);
    preview.run(plantId, count, true);
  }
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
      description="One for each product and week, less what is already made or in the shop."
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
        {orders?.length === 0 && (
          <p className="text-muted">The shop already has all of the work of these weeks.</p>
        )}
        {orders && orders.length > 0 && <WorkOrders orders={orders} />}
        <FailureNotice failure={release.failure ?? preview.failure} />
      </div>
      <DialogActions>
        <Button
          variant="primary"
          busy={release.pending || preview.pending}
          disabled={!orders?.length}
          onClick={() => release.run(plantId, weeks, false)}
        >
          Release {orders?.length ? formatCount(orders.length, "work order") : ""}
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function WorkOrders({ orders }: { orders: WorkOrder[] }): ReactNode {
  return (
    <>
      <Table label="Work orders" className="max-h-80 rounded-lg border">
        <TableHead headings={["Order", "Product", "Release", "Due"]} figures={["Quantity"]} />
        <tbody>
          {orders.slice(0, MOST_SHOWN).map(({ code, product, quantity, release, due }) => (
            <tr key={code}>
              <th scope="row">{code}</th>
              <td>{product}</td>

              <td>{formatDate(release, "UTC", "day")}</td>
              <td>{formatDate(due, "UTC", "day")}</td>
              <td className="number">{formatNumber(quantity)}</td>
            </tr>
          ))}
        </tbody>
      </Table>
      {orders.length > MOST_SHOWN && <p className="text-xs text-muted">The first {MOST_SHOWN} are shown.</p>}
    </>
  );
}
