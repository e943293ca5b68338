// What each level needs of a new plant, in the order in which it is easiest to enter.
import type { Kind } from "@/lib/engines/kinds.ts";
import type { TableName } from "@/lib/plant/tables/tables.ts";

export interface ChecklistStep {
  title: string;
  help: string;
  /** Rows in any of them complete the step. It leads to the first. */
  tables: TableName[];
  optional?: boolean;
}

const products: ChecklistStep = {
  title: "Products",
  help: "What you make: a code for each, and its stock today.",
  tables: ["products"],
};
const machines: ChecklistStep = {
  title: "Machines",
  help: "The machines, lines or benches that limit what you can make.",
  tables: ["machines"],
};
const routings: ChecklistStep = {
  title: "Routings",
  help: "The steps of each product, their machines, and how long a unit takes.",
  tables: ["routings"],
};
const demand: ChecklistStep = {
  title: "Demand",
  help: "A forecast, customer orders, or both.",
  tables: ["demand", "orders"],
};
const orders: ChecklistStep = {
  title: "Orders",
  help: "What to make, how many, and by when.",
  tables: ["orders"],
};
const shifts: ChecklistStep = {
  title: "Working hours",
  help: "Without shifts, the plant works day and night, every day.",
  tables: ["shifts"],
  optional: true,
};
const changeovers: ChecklistStep = {
  title: "Changeovers",
  help: "Where the time to set up depends on the product before.",
  tables: ["changeovers"],
  optional: true,
};
const people: ChecklistStep = {
  title: "People and tools",
  help: "Where there are fewer operators or moulds than machines.",
  tables: ["resources"],
  optional: true,
};
const teams: ChecklistStep = {
  title: "Teams",
  help: "How many people you have, and what wages, hiring and lay-offs cost.",
  tables: ["teams"],
  optional: true,
};
const families: ChecklistStep = {
  title: "Families",
  help: "Groups of products, the team that makes each, and its output a day.",
  tables: ["families"],
  optional: true,
};
const bills: ChecklistStep = {
  title: "Bills of materials",
  help: "The parts that go into each product, and how many of each.",
  tables: ["components"],
};
const purchases: ChecklistStep = {
  title: "Open purchases",
  help: "What is already ordered from suppliers, and when it is due.",
  tables: ["purchaseOrders"],
  optional: true,
};

export const CHECKLISTS: Record<Kind, ChecklistStep[]> = {
  aggregate: [products, demand, teams, families, shifts],
  master: [products, machines, routings, demand, shifts],
  materials: [products, bills, demand, purchases, { ...routings, optional: true }],
  lots: [products, machines, routings, demand, shifts, changeovers],
  shop: [products, machines, routings, orders, shifts, changeovers, people],
};
