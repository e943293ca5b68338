// What a sheet's columns leave open. Nothing that could change a row's meaning is dropped or defaulted unasked.
import { own } from "../../engines/fields.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { optionChoices, type SheetChoice } from "../sheet-question.ts";
import { columnLetters } from "../values/cell.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { suitedShare } from "./cell-fit.ts";
import { mentionOf } from "./choose-table.ts";
import { isUnused } from "./find-layout.ts";
import { wordsOf } from "./heading-words.ts";
import type { MatchedColumn } from "./match-columns.ts";
import { type Target, targetsOf } from "./known-names.ts";
import { resembles } from "./match-names.ts";
import type { SheetContext } from "./sheet-context.ts";

const MOST_OFFERED = 6;

/** The columns that a table can do without, though hardly when the sheet has figures or dates to spare. */
const EXPECTED: Partial<Record<TableName, Record<string, { without: string; value: string }>>> = {
  orders: {
    quantity: { without: "Every order is for one unit", value: "1" },
    due: { without: "The orders have no due dates", value: "" },
  },
  purchaseOrders: { due: { without: "They arrive after their lead time", value: "" } },
  products: { initialStock: { without: "The sheet has no stock", value: "" } },
  components: { quantity: { without: "One of each", value: "1" } },
  changeovers: { minutes: { without: "They take no time", value: "" } },
};
/** Dates of the paperwork, which say nothing of when an order is wanted. */
const PAPERWORK =
  /\b(?:order|created?|creation|entered|entry|modified|updated|changed|posting|document|placed|emissao|emision|abertura|erdat|aedat|bedat)\b/;
/** What a sheet's name may add to its table's without naming a machine. */
const FILLER =
  /^(?:matrix|matriz|time|minute|min|table|data|list|sheet|export|all|by|for|cost|code|product|\d+)$/;

export function askAboutColumns(context: SheetContext): void {
  const { table, layout } = context;
  askAboutDoubts(context);
  for (const target of targetsOf(table)) {
    if (context.settles(target.name) || layout.doubts.some((doubt) => doubt.target === target)) continue;
    if (target.column.required) askForRequired(context, target);
    else askForExpected(context, target);
  }
  if (table === "routings") askForSpeed(context);
  if (table === "changeovers") findMachine(context);
  for (const column of layout.strays) {
    context.ask({
      topic: "mapping",
      title: `What is ${quote(column.heading)}?`,
      cause: `column ${columnLetters(column.index)} (${quote(column.heading)}) is not a date, a week or a month`,
      choices: [{ label: "Leave it out", answers: { mapping: { [column.key]: null } } }],
    });
  }
}

function describe({ key, profile }: MatchedColumn): string {
  const samples = profile.values.slice(0, 2).map((text) => text.slice(0, 24));
  return samples.length > 0 ? `${key} (${samples.join(", ")})` : key;
}

function choiceOf(column: MatchedColumn, name: string): SheetChoice {
  return { label: describe(column), answers: { mapping: { [column.key]: name } } };
}

function titleFor({ column }: Target): string {
  return `Which column is ${quote(column.label)}?`;
}

function askAboutDoubts(context: SheetContext): void {
  for (const { target, columns } of context.layout.doubts) {
    if (own(context.answers.set ?? {}, target.name) !== undefined) continue;
    const places = columns.map(({ index, heading }) => `${columnLetters(index)} (${quote(heading)})`);
    const [first, second] = columns;
    const rest = (kept?: MatchedColumn): Record<string, null> =>
      Object.fromEntries(
        columns.filter((other) => other !== kept && other.byHand).map(({ key }) => [key, null]),
      );
    const others = second || !target.column.required ? [] : candidatesFor(context, target);
    const choices = [...new Set([...columns, ...others])].map((column) => ({
      label: describe(column),
      answers: { mapping: { ...rest(column), [column.key]: target.name } },
    }));
    context.ask({
      topic: "mapping",
      title: titleFor(target),
      cause: second
        ? `columns ${places.join(" and ")} could ${places.length > 2 ? "all" : "both"} be ${target.column.label}`
        : target.column.required
          ? missingCause(context, target)
          : `column ${places[0]} could be ${target.column.label}, or something else`,
      choices:
        second || target.column.required
          ? [...choices, ...codeChoices(context, target)]
          : [...choices, { label: "None of them", answers: { mapping: { [first.key]: null } } }],
    });
  }
}

function candidatesFor({ table, layout }: SheetContext, target: Target): MatchedColumn[] {
  const unused = layout.columns.filter((column) => isUnused(column) && column.profile.values.length > 0);
  return unused
    .map((column) => ({ column, share: suitedShare(target, column.profile) }))
    .filter(({ share }) => share >= 0.5)
    .map(({ column, share }) => ({ column, share: share + Number(resembles(table, column.heading, target)) }))
    .sort((a, b) => b.share - a.share)
    .map(({ column }) => column)
    .slice(0, MOST_OFFERED);
}

function missingCause({ layout }: SheetContext, { column }: Target): string {
  const found = layout.columns.filter(({ heading }) => heading).map(({ heading }) => quote(heading));
  const among = ` among ${found.slice(0, 12).join(", ")}${found.length > 12 ? ", …" : ""}`;
  return `there is no ${column.label} column${found.length > 0 ? among : ""}`;
}

function codeChoices({ table }: SheetContext, { name }: Target): SheetChoice[] {
  if (name !== "code" || (table !== "orders" && table !== "purchaseOrders")) return [];
  return optionChoices("codes", {
    content: "None: name them by product and date",
    rows: "None: number the rows",
  });
}

function askForRequired(context: SheetContext, target: Target): void {
  const { table, answers, layout } = context;
  const { name, codesOf } = target;
  if (answers.codes && codeChoices(context, target).length > 0) return;
  if (codesOf === "machines" && takeNamedMachine(context)) return;
  const suggested = codesOf && name !== "code" ? subjectOfName(context) : undefined;
  // A file without headings has figures or dates in its first row.
  const isData =
    layout.columns.every(isUnused) && layout.header.cells.some((cell) => /^[\d\W]+$/.test(cellText(cell)));
  const choices: SheetChoice[] = [
    ...(isData ? [{ label: "The file has no headings", answers: { header: 0 } }] : []),
    ...candidatesFor(context, target).map((candidate) => choiceOf(candidate, name)),
    ...codeChoices(context, target),
    ...(suggested ? [{ label: `${suggested} in every row`, answers: { set: { [name]: suggested } } }] : []),
  ];
  context.ask({
    topic: "mapping",
    title: titleFor(target),
    cause: missingCause(context, target),
    choices,
    entry: name === "code" ? undefined : { label: "One value for every row", topic: "set", subject: name },
    // A file that only updates rows needs no more than their key.
    otherwise: TABLES[table].key.includes(name) ? "wait" : "reject",
  });
}

function askForExpected(context: SheetContext, target: Target): void {
  const expected = EXPECTED[context.table]?.[target.name];
  const isStockReport = /\b(?:stock|hand|saldo|count)\b/.test(wordsOf(context.source.name).join(" "));
  // An item master has many figures that are no stock.
  const readsLittle = context.layout.columns.filter(({ column }) => column).length < 2;
  if (!expected || (target.name === "initialStock" && !isStockReport && !readsLittle)) return;
  const spare = candidatesFor(context, target).filter(({ heading, profile }) =>
    target.name === "due"
      ? profile.dates > profile.numbers && !PAPERWORK.test(wordsOf(heading).join(" "))
      : (profile.numbers >= 0.5 || profile.codes < 0.5) &&
        !(target.name === "initialStock" && profile.counts),
  );
  if (spare.length === 0) return;
  const headings = spare.map(({ key }) => quote(key)).join(", ");
  context.ask({
    topic: "mapping",
    title: titleFor(target),
    cause: `there is no ${target.column.label} column, while ${headings} ${spare.length > 1 ? "go" : "goes"} unused`,
    choices: [
      ...spare.map((column) => choiceOf(column, target.name)),
      { label: `None. ${expected.without}`, answers: { set: { [target.name]: expected.value } } },
    ],
  });
}

function askForSpeed(context: SheetContext): void {
  if (["minutesPerUnit", "unitsPerHour", "fixedMinutes"].some((name) => context.settles(name))) return;
  const target = targetsOf("routings").find(({ name }) => name === "minutesPerUnit")!;
  const speeds = { minutesPerUnit: "minutes", secondsPerUnit: "seconds", hoursPerUnit: "hours" };
  const choices = candidatesFor(context, target)
    .slice(0, 3)
    .flatMap(({ key }) =>
      context.column("timeUnit")
        ? [{ label: key, answers: { mapping: { [key]: "minutesPerUnit" } } }]
        : [
            ...Object.entries(speeds).map(([name, unit]) => ({
              label: `${key}, in ${unit} per unit`,
              answers: { mapping: { [key]: name } },
            })),
            { label: `${key}, in units per hour`, answers: { mapping: { [key]: "unitsPerHour" } } },
          ],
    );
  context.ask({
    topic: "mapping",
    title: "How long does each step take?",
    cause: "no column has a time or a rate",
    choices,
    entry: { label: "Minutes per unit, for every row", topic: "set", subject: "minutesPerUnit" },
    otherwise: "reject",
  });
}

/** Changeovers with no machine hold for all. A sheet that is one of several, or is named for something, may not. */
function findMachine(context: SheetContext): void {
  if (context.settles("machine") || takeNamedMachine(context)) return;
  const { name, sheet, hasSiblings } = context.source;
  const subject = subjectOfName(context);
  if (!hasSiblings && !(subject && sheet.name !== null && mentionOf(name, "changeovers"))) return;
  context.ask({
    topic: "set",
    title: "Which machine are these changeovers for?",
    cause: `no column names a machine, and ${quote(name)} may be for only one`,
    choices: [
      ...(subject ? [{ label: subject, answers: { set: { machine: subject } } }] : []),
      { label: "Every machine", answers: { set: { machine: "" } } },
    ],
    entry: { label: "Another machine", topic: "set", subject: "machine" },
  });
}

/** Takes the machine that the sheet's name, its title or its corner names, if the plant or another sheet has it. */
function takeNamedMachine(context: SheetContext): boolean {
  const { layout, known, source } = context;
  const corner = layout.columns.some(({ across }) => across) ? [layout.header.cells[0]] : [];
  const titles = [source.name, ...layout.titles.flatMap(({ cells }) => cells), ...corner].map(cellText);
  const machine = known.mentionedIn("machines", titles.join(" , "));
  if (!machine) return false;
  context.addColumn("machine", () => machine);
  context.notes.push(`The sheet is named for the machine ${quote(machine)}, so every row is for it.`);
  return true;
}

/** What a sheet's name says beyond its table: "Press" in "Changeovers Press". */
function subjectOfName({ source: { name, sheet }, table }: SheetContext): string | undefined {
  const mentioned = mentionOf(name, table) ?? [];
  if (name.includes(".") || (sheet.name === null && mentioned.length === 0)) return undefined;
  const words = name.split(/[\s_:()]+|(?<=\p{L}{4})-/u).filter((word) => /[\p{L}\d]/u.test(word));
  const isOwn = (word: string): boolean => wordsOf(word).every((each) => mentioned.includes(each));
  const isFiller = (word: string): boolean =>
    /^(?:sheet|folha|hoja|planilha|tabelle)\d+$/i.test(word) ||
    wordsOf(word).every((each) => FILLER.test(each));
  const rest = words.filter((word) => !isOwn(word) && (!isFiller(word) || /^\d{1,3}$/.test(word)));
  return rest.some((word) => /\p{L}/u.test(word)) ? rest.join(" ") : undefined;
}
