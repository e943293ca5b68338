// An indented bill gives each part a level in place of its parent: the nearest row above with a lower one.
import { own } from "../../engines/fields.ts";
import { counted } from "../../engines/figures.ts";
import type { SheetRow } from "../files/sheet.ts";
import { optionChoices } from "../sheet-question.ts";
import type { MatchedColumn } from "../tables/match-columns.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { withoutNoise } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";

const INDENT = /^[\s\u200b.·>|│├└─-]+(?=[\p{L}\d[])/u;
/** Headings of quantities that an explosion has multiplied down the levels. */
const EXPLODED = /cun|mngko|total|ext(?:ended|\.)|cumul|acumul|gesamt/i;

/** The row of each row's parent, where the bill is indented. */
export type BillTree = Map<SheetRow, SheetRow | undefined>;

/** Each row's level, from a column of levels: "2", "..2", "Level 2" or "1.4.1". */
export function depthsOf(context: SheetContext): Map<SheetRow, number> | undefined {
  const { body, columns } = context.layout;
  const levels = columns.filter(({ form }) => form === "level");
  if (levels.length !== 1) return undefined;
  const texts = body.map((row) => context.textAt(row, levels[0]));
  const isOutline = texts.some((text) => /^[1-9]\d*\.\d*[1-9]/.test(text));
  const depthOf = (text: string): number => {
    if (isOutline) return text === "0" ? 0 : text.split(".").filter(Boolean).length;
    // A spreadsheet turns SAP's ".1" into 0.1.
    const digits = /^0[.,]([1-9])$/.exec(text)?.[1] ?? /\d+/.exec(text)?.[0];
    return digits ? Number(digits) : text.length;
  };
  return new Map(body.map((row, at) => [row, depthOf(texts[at])]));
}

interface Entry {
  row: SheetRow;
  depth: number;
  code: string;
  /** In a bill with a column for each level, the codes to its left. */
  above?: string[];
}

/** Gives each row its parent as a column, and leaves only the rows that are a part of something. */
export function findParents(context: SheetContext): BillTree | undefined {
  const entries = entriesOf(context);
  if (!entries) return undefined;
  const { layout, answers } = context;
  const top = entries.reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const given = own(answers.set ?? {}, "product");
  const rootColumn = context.column("component") && context.column("product");
  const rootOf = (row: SheetRow): string => given ?? context.textAt(row, rootColumn);
  const tops = entries.filter(({ depth }) => depth === top);
  const isHeadless =
    top > 0 && tops.length > 1 && !entries[0].above && !rootOf(tops[0].row) && given === undefined;
  if (isHeadless && context.column("level")) askForRoot(context, tops[0]);

  const tree: BillTree = new Map();
  const parents = new Map<SheetRow, string>();
  const firstRowOf = new Map<string, SheetRow>();
  const path: (Entry & { isRepeat: boolean })[] = [];
  for (const entry of entries) {
    while (path.length > 0 && path.at(-1)!.depth >= entry.depth) path.pop();
    const parent = path.at(-1);
    const code = entry.above?.at(-1) || parent?.code || (entry.depth > 0 ? rootOf(entry.row) : "");
    // A subassembly is listed in full wherever it is used, and its bill is taken once.
    const isRepeat = parent?.code === code && (firstRowOf.get(code) ?? parent.row) !== parent.row;
    if (parent && !firstRowOf.has(parent.code)) firstRowOf.set(parent.code, parent.row);
    path.push({ ...entry, isRepeat });
    tree.set(entry.row, parent?.row);
    if (code && code !== entry.code && !isRepeat) parents.set(entry.row, code);
  }
  const codes = new Map(entries.map(({ row, code }) => [row, code]));
  const quantity = context.column("quantity");
  const makes = (row: SheetRow | undefined): string =>
    row && !parents.has(row) && !tree.get(row) ? context.textAt(row, quantity) : "";
  if (!context.column("base") && entries.some(({ row }) => Number(makes(row)) > 1))
    context.addColumn("base", (row) => makes(tree.get(row)));
  context.addColumn("component", (row) => codes.get(row) ?? null);
  context.addColumn("product", (row) => parents.get(row) ?? null);
  layout.body = layout.body.filter((row) => parents.has(row));
  context.notes.push(
    "The bill is indented, so each part goes into the nearest row above it with a lower level.",
  );
  return tree;
}

function entriesOf(context: SheetContext): Entry[] | undefined {
  const { body, columns } = context.layout;
  const tiers = columns.filter(({ form }) => form === "level");
  if (tiers.length > 1) return body.flatMap((row) => tierEntry(context, row, tiers) ?? []);
  const [parent, part] = [context.column("product"), context.column("component")];
  const item = part ?? parent;
  const depths = depthsOf(context);
  if (!item || body.length === 0) return undefined;
  if (parent && part && !(depths && namesOnlyTheTop(context, depths))) {
    dropTops(context, depths);
    return undefined;
  }
  const entries = body.map((row): Entry => {
    const cell = row.cells[item.index];
    const indent = typeof cell === "string" ? (INDENT.exec(cell)?.[0].length ?? 0) : 0;
    const code = cellText(typeof cell === "string" ? cell.slice(indent) : cell);
    return { row, code, depth: depths?.get(row) ?? indent };
  });
  const isIndented = depths !== undefined || entries.some(({ depth }) => depth !== entries[0].depth);
  if (!isIndented) return undefined;
  if (!part) Object.assign(item, { column: "component" });
  return entries;
}

function tierEntry(context: SheetContext, row: SheetRow, tiers: MatchedColumn[]): Entry | undefined {
  const texts = tiers.map((tier) => context.textAt(row, tier));
  const depth = texts.findLastIndex(Boolean);
  return depth < 0 ? undefined : { row, depth, code: texts[depth], above: texts.slice(0, depth) };
}

/** Some explosions repeat the finished product on every row, whatever the level. */
function namesOnlyTheTop(context: SheetContext, depths: Map<SheetRow, number>): boolean {
  const [parent, part] = [context.column("product"), context.column("component")];
  const { body } = context.layout;
  const parts = new Set(body.filter((row) => depths.get(row)! > 0).map((row) => context.textAt(row, part)));
  const named = body.filter((row) => context.textAt(row, parent) && depths.get(row)! > 0);
  const levelled = new Set(named.map((row) => `${context.textAt(row, parent)}\n${depths.get(row)}`));
  const parents = new Set(named.map((row) => context.textAt(row, parent)));
  return levelled.size > parents.size && ![...parents].some((code) => parts.has(code));
}

/** A list of pairs may also list each finished product, at level 0 and with no parent. */
function dropTops(context: SheetContext, depths: Map<SheetRow, number> | undefined): void {
  const { layout } = context;
  const [parent, part] = [context.column("product"), context.column("component")];
  const parents = new Set(layout.body.map((row) => context.textAt(row, parent)));
  const isTop = (row: SheetRow): boolean => {
    const [whole, code] = [parent, part].map((from) => context.textAt(row, from).replace(/^NULL$/, ""));
    return depths
      ? depths.get(row) === 0 && (!whole || !code || whole === code)
      : !whole && parents.has(code);
  };
  const count = layout.body.length;
  layout.body = layout.body.filter((row) => !isTop(row));
  if (layout.body.length < count)
    context.notes.push(
      `Left out as the top of a bill, with no parent: ${counted(count - layout.body.length, "row")}.`,
    );
}

function askForRoot(context: SheetContext, { row, code, depth }: Entry): void {
  context.ask({
    topic: "set",
    title: "Which product is this bill for?",
    row: row.number,
    cause: `${quote(code)} is at level ${depth}, and no row above it names the product that it goes into`,
    choices: [{ label: `None: level ${depth} are finished products`, answers: { set: { product: "" } } }],
    entry: { label: "The product's code", topic: "set", subject: "product" },
  });
}

/** An explosion may give what goes into the finished product, where we keep what goes into the parent. */
export function undoExplosion(context: SheetContext, tree: BillTree): void {
  const { rows, answers } = context;
  const quantities = new Map(rows.map(({ line, values }) => [line, Number(values.quantity ?? 1)]));
  const nested = rows.flatMap((row) => {
    const parent = quantities.get(tree.get(row.line)!) ?? 1;
    return parent !== 1 && typeof row.values.quantity === "number" ? [{ row, parent }] : [];
  });
  if (answers.explosion === "per-top")
    for (const { row, parent } of nested)
      row.values.quantity = withoutNoise(Number(row.values.quantity) / parent);
  // Whole numbers that their parent's does not divide were never multiplied by it.
  const divides = nested.every(({ row, parent }) => {
    const quantity = Number(row.values.quantity);
    return !Number.isInteger(quantity) || !Number.isInteger(parent) || quantity % parent === 0;
  });
  const from = context.column("quantity");
  if (answers.explosion || nested.length === 0 || !divides || /\bper\b/i.test(from!.heading)) return;
  const [{ row, parent }] = nested;
  const { product, component, quantity } = row.values;
  context.ask({
    topic: "explosion",
    title: `How many ${quote(String(component))} go into one ${quote(String(product))}?`,
    row: row.number,
    column: from,
    cause: `${quantity} is taken to be for one ${quote(String(product))}, but could be for all ${parent} of them`,
    choices: optionChoices("explosion", {
      "per-parent": String(quantity),
      "per-top": String(withoutNoise(Number(quantity) / parent)),
    }),
    otherwise: EXPLODED.test(from!.heading) ? "wait" : "assume",
  });
}
