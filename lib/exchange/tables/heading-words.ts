// Takes a heading apart into its words and its unit, so that the many ways to write one name come out alike.
import { type Column, isNumeric } from "../../plant/tables/column.ts";
import { foldName } from "../values/text.ts";
import { PER, secondsIn } from "../values/units.ts";

/** Each line's first word stands for the others: abbreviations, plurals and translations. */
const SYNONYMS = new Map(
  [
    "code codigo cod cd id number numero num nbr nr nro no n",
    "name nome description descricao designacao desc descr",
    "quantity quantidade qty qtd qtde qtdade quant qt",
    "date data dt",
    "time tempo",
    "hour hora hr h",
    "unit unidade unid und un piece peca pc",
    "stock estoque estq est inventory inv",
    "min minimum minimo minima",
    "standard padrao std",
    "average medio media avg",
    "cost custo",
    "price preco",
    "operation operacao oper op",
    "sequence sequencia seq",
    "product produto prod",
    "machine maquina maq mach",
    "customer cliente cust",
    "order ord",
    "delivery entrega deliv",
    "required req reqd",
    "centre center centro ctr",
  ].flatMap((line) => line.split(" ").map((word, _, [first]) => [word, first])),
);
const LINKING_WORD = /^(?:d[aeo]s?|of|the|em|in|a|an)$/;

export function wordsOf(text: string): string[] {
  const words = text
    .slice(0, 200)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .replace(/#|\bn[º°]/gi, " code ")
    .replace(/\bset[- ]up/gi, "setup")
    .replace(/['’]s\b/g, "")
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(foldName)
    .filter(Boolean);
  return words
    .filter((word, at) => at === 0 || at === words.length - 1 || !LINKING_WORD.test(word))
    .map((word) => word.replace(/(?<=\p{L}{2})s$/u, ""))
    .map((word) => SYNONYMS.get(word) ?? word);
}

/** "Qty on hand" and "On-hand quantity" have one key. "Units per hour" and "Hours per unit" do not. */
export function looseKey(name: string): string {
  return name
    .split(PER)
    .map((part) => [...new Set(wordsOf(part))].sort().join(" "))
    .join("/");
}

/** "Setup (h)" is "Setup" and "h". */
export function splitBrackets(heading: string): [name: string, bracketed?: string] {
  const [, name, bracketed] = /^(.+?)\s*[([]([^()[\]]*)[)\]][\s*]*$/s.exec(heading.slice(0, 200)) ?? [];
  return name ? [name, bracketed.trim()] : [heading];
}

/** The first unit of time before any "per". */
export function timeUnitIn(text: string): string | undefined {
  return wordsOf(text.split(PER)[0]).find((word) => secondsIn(word));
}

/** What a heading says that a column's figures are in: "Setup (h)", "Run seconds", "Hours per 100", "Pcs/min". */
export function unitOf(heading: string, column: Column): string | undefined {
  if (!isNumeric(column)) return undefined;
  const [name, bracketed] = splitBrackets(heading);
  if (column.unit !== "minutes" && column.unit !== "units an hour")
    return bracketed ?? (column.unit === "percent" && name.includes("%") ? "%" : undefined);
  const [what, per = name.split(PER)[1]] = bracketed?.split(PER) ?? [];
  const measure = what ?? (column.unit === "minutes" ? timeUnitIn(name) : undefined);
  return per === undefined ? measure : `${measure ?? ""}/${per.trim()}`;
}

const COST_PERIOD =
  /(?:\/|\b(?:per|por|a|ao)\b) *(week|wk|semana|month|m[eê]s)\b|\b(weekly|semanal|monthly|mensal)\b/i;

/** "Holding cost (€/month)" is "Holding cost (€)" for a month. */
export function splitCostPeriod(heading: string): [name: string, period?: "week" | "month"] {
  const [, noun, adjective] = COST_PERIOD.exec(heading) ?? [];
  const word = noun ?? adjective;
  return word ? [heading.replace(COST_PERIOD, ""), /^m/i.test(word) ? "month" : "week"] : [heading];
}
