// What a sheet's columns leave to be assumed, which the planner should be able to check.
import { counted } from "../../engines/figures.ts";
import { spaced, wordsOf } from "../tables/heading-words.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { quote } from "../values/text.ts";

const WORK_ORDER = /^(?:production|work|shop|wo|mo|aufnr|c2)$/;

export function noteAssumptions(context: SheetContext): void {
  const { table, layout, notes, source } = context;
  const hidden = layout.body.filter((row) => row.hidden).length;
  if (hidden > 0)
    notes.push(`The sheet hides or filters out ${counted(hidden, "row")}, read like the others.`);
  if (table !== "orders" || layout.body.length === 0) return;

  if (!context.settles("quantity") && !context.column("outstanding"))
    notes.push("With no Quantity column, a new order is for one unit.");
  const weight = context.column("weight");
  if (weight && weight.profile.numbers > 0 && !context.answers.priorities) {
    notes.push(
      `${quote(weight.heading)} is read as how much lateness counts, so 3 is more urgent than 1. Leave it out if it is a rank or a mass.`,
    );
  }
  const name = [context.column("code")?.heading ?? "", source.name].find(
    (text) => /^op\b/i.test(spaced(text)) || wordsOf(text).some((word) => WORK_ORDER.test(word)),
  );
  if (name && !context.settles("type") && !context.settles("customer")) {
    context.ask({
      topic: "set",
      title: "Are these work orders?",
      cause: `the rows are read as customer orders, though ${quote(name)} suggests work orders`,
      choices: [
        { label: "Work orders, which make stock", answers: { set: { type: "work" } } },
        { label: "Customer orders, which are demand", answers: { set: { type: "" } } },
      ],
      otherwise: "assume",
    });
  }
}
