// How a table is declared.
import type { Kind } from "../../engines/kinds.ts";
import { code, text, whole, type Cell, type Column, type ColumnOptions, type Named } from "./column.ts";

export type Columns = Record<string, Column>;
export type ValuesOf<Declared extends Columns> = {
  [Key in keyof Declared]: Declared[Key] extends Column<infer Value> ? Value : never;
};
/** A row of any table. */
export type Cells = Record<string, Cell>;

export interface CellIssue {
  column: string;
  /** Reads on from the column's name, as in "must not be negative". */
  message: string;
}

export const TABLE_GROUPS = ["Demand", "Products", "Capacity", "People", "What happened"] as const;

export interface Table<Declared extends Columns = Columns> extends Named {
  /** One row, in a sentence. */
  noun: string;
  help: string;
  group: (typeof TABLE_GROUPS)[number];
  levels: readonly Kind[];
  /** The columns that tell one row from another. Some may be blank. */
  key: readonly string[];
  /** The columns by which a plan finds the few current rows among years of them. */
  indexed?: readonly string[];
  /** In the order that screens and files show them. */
  columns: Declared;
  /** The rules that span the cells of one row. */
  check?(row: ValuesOf<Declared>): CellIssue | undefined;
}

export function table<Declared extends Columns>(
  declaration: Table<Declared> & { key: readonly (keyof Declared)[] },
): Table<Declared> {
  return declaration;
}

type Reference = (options?: ColumnOptions) => Column<string | null>;

function reference(references: string, names: `${string}|${string}`): Reference {
  return (options) => code(names, { ...options, references });
}

export const product = reference(
  "products",
  "Product|Produto|Product code|Item|SKU|Part|Artigo|Código do produto|Referência|Material",
);
export const family = reference("families", "Family|Família|Product family");
export const machine = reference(
  "machines",
  "Machine|Máquina|Line|Resource|Work centre|Work center|Linha|Recurso",
);
export const calendar = reference("calendars", "Calendar|Calendário");
export const team = reference("teams", "Team|Equipe|Equipa");
export const resource = reference(
  "resources",
  "Person or tool|Pessoa ou ferramenta|Person|Operator|Tool|Employee|Pessoa|Operador|Ferramenta",
);
export const order = reference("orders", "Order|Pedido|Order number|Ordem|Encomenda");

export const name = text("Name|Nome|Description|Descrição|Designação", { levels: [] });
export const note = text("Note|Observação|Reason|Comment|Motivo|Nota", { levels: [] });

/** The most identical machines that one row may stand for. */
export const MOST_ALIKE = 500;

/** Tells apart the identical machines of one row, counting from 1. */
export function which(blank: string): Column<number | null> {
  return whole("Which one|Qual delas", [1, MOST_ALIKE], {
    advanced: true,
    help: `Of identical machines: 1, 2 and so on. ${blank}`,
  });
}

/** A date alone as `to` means the end of that day. */
export function endsAfterStart({
  from,
  to,
}: {
  from: string | null;
  to: string | null;
}): CellIssue | undefined {
  if (from === null || to === null) return undefined;
  // Times with an offset are ordered by the instant, and against the plant's clock only when planning.
  const offsets = [from, to].filter((value) => value.length > 16).length;
  const backwards =
    offsets === 2 ? Date.parse(to) < Date.parse(from) : offsets === 0 && to < from.slice(0, to.length);
  return backwards ? { column: "to", message: "must not be before the start" } : undefined;
}
