// The things that a planner records, each as a few columns of a table.
import {
  Boxes,
  CirclePlay,
  FilePen,
  FilePlus,
  FileX,
  PackageCheck,
  PackageOpen,
  PackageX,
  Truck,
  Users,
  UserX,
  Wrench,
  type LucideIcon,
} from "lucide-react";
import type { EventTable } from "@/lib/plant/record-events.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";

export interface EventForm {
  label: string;
  icon: LucideIcon;
  help: string;
  table: EventTable;
  action: "put" | "add" | "change";
  columns: string[];
  usual?: Cells;
  /** Cells that the form does not ask for. */
  fixed?: Cells;
}

export const PROGRESS_FORM: EventForm = {
  label: "Operation progress",
  icon: CirclePlay,
  help: "A step of an order that has started, is partly done or has finished.",
  table: "progress",
  action: "put",
  columns: ["order", "step", "status", "quantityDone", "scrapped", "machine", "which", "person", "at"],
  usual: { status: "running" },
};

export const DELIVERY_FORM: EventForm = {
  label: "Delivery",
  icon: Truck,
  help: "Units that have left for the customer. The delivery that completes an order closes it.",
  table: "deliveries",
  action: "put",
  columns: ["order", "quantity", "at", "note"],
};

export const EVENT_FORMS: EventForm[] = [
  {
    label: "Breakdown",
    icon: Wrench,
    help: "A machine is out of action. Record it again with the same start to change when it is back.",
    table: "breakdowns",
    action: "put",
    columns: ["machine", "which", "from", "to", "note"],
  },
  {
    label: "Absence",
    icon: UserX,
    help: "A person, some of a group, or a tool is away. Record it again with the same start to change its end.",
    table: "absences",
    action: "put",
    columns: ["resource", "units", "from", "to", "note"],
    usual: { units: 1 },
  },
  PROGRESS_FORM,
  {
    label: "Quantity made",
    icon: PackageCheck,
    help: "Output that belongs to no order. An order’s output is counted from its progress.",
    table: "production",
    action: "put",
    columns: ["product", "quantity", "machine", "at"],
  },
  DELIVERY_FORM,
  {
    label: "Receipt",
    icon: PackageOpen,
    help: "Units that have arrived on a purchase order.",
    table: "receipts",
    action: "put",
    columns: ["purchase", "quantity", "at", "note"],
  },
  {
    label: "Write-off",
    icon: PackageX,
    help: "Stock that was scrapped or lost.",
    table: "writeOffs",
    action: "put",
    columns: ["product", "quantity", "note", "at"],
  },
  {
    label: "Stock count",
    icon: Boxes,
    help: "Plans start from the latest count of each product.",
    table: "stockCounts",
    action: "put",
    columns: ["product", "quantity", "backlog", "at"],
  },
  {
    label: "New order",
    icon: FilePlus,
    help: "The next replan fits it in.",
    table: "orders",
    action: "add",
    columns: ["code", "product", "quantity", "due", "customer", "weight"],
  },
  {
    label: "Changed order",
    icon: FilePen,
    help: "Fill in only what has changed. Setting an order to done delivers, or makes, the rest of it.",
    table: "orders",
    action: "change",
    columns: ["code", "quantity", "due", "weight", "status", "doneAt"],
  },
  {
    label: "Cancelled order",
    icon: FileX,
    help: "It leaves the plan at the next replan.",
    table: "orders",
    action: "change",
    columns: ["code", "note"],
    fixed: { status: "cancelled" },
  },
  {
    label: "Headcount",
    icon: Users,
    help: "The size of a team after hires, lay-offs and transfers.",
    table: "headcounts",
    action: "put",
    columns: ["team", "workers", "date"],
  },
];
