// Reads a column's cells in the light of the whole column: its words for nothing, for statuses, and its notation.
import type { Column } from "../../plant/tables/column.ts";
import { optionChoices, type SheetChoice } from "../sheet-question.ts";
import type { FileCell } from "../values/cell.ts";
import type { Conventions } from "../values/conventions.ts";
import { clockText } from "../values/dates.ts";
import { withoutNoise } from "../values/numbers.ts";
import { type CellReader, type CellReading, cellText, readCell } from "../values/read-cell.ts";
import { foldName, quote } from "../values/text.ts";
import {
  codeInBrackets,
  flagWord,
  inEnglishWeekdays,
  NO_DATE,
  NONE_WORD,
  NULL_WORD,
  priorityWord,
  statusWord,
} from "../vocabulary/cell-words.ts";
import { wordsOf } from "./heading-words.ts";
import type { MatchedColumn } from "./match-columns.ts";
import { nameKey, type Target } from "./known-names.ts";
import type { SheetContext } from "./sheet-context.ts";
import { sizeQuestion } from "./unit-questions.ts";

/** What to read in place of a text, or why it cannot be read yet. Undefined leaves it as it is. */
type Translation = (text: string) => FileCell | { fault: string } | undefined;

interface ReadColumn {
  context: SheetContext;
  from: MatchedColumn;
  target: Target;
}

const MOST_REMEMBERED = 5000;
const MOST_WORDS_ASKED = 12;
const FRACTION = /^(?:[01]?[.,]\d+|[01]|-?)$/;
const DECIMAL_TIME = /^(\d\d?)[.,](\d+)$/;
/** The weight of rank 1. Rank 3 counts as much as an order with no priority. */
const TOP_WEIGHT = 3;

/** Dates, codes and statuses repeat down a column, so each is read only once. */
export function cellReader(read: ReadColumn, conventions: Conventions): CellReader {
  const translations = [
    ownWords,
    nothing,
    foreignWords,
    codes,
    fractions,
    ranks,
    decimalTimes,
    durations,
  ].flatMap((make) => make(read) ?? []);
  const remembered = new Map<unknown, CellReading>();
  const interpret = (cell: FileCell | undefined): CellReading => {
    const text = typeof cell === "object" || translations.length === 0 ? "" : cellText(cell);
    for (const translate of text === "" ? [] : translations) {
      const other = translate(text);
      if (other === undefined) continue;
      return typeof other === "object" && other && "fault" in other
        ? other
        : readCell(other, read.target.column, conventions);
    }
    return readCell(cell, read.target.column, conventions);
  };
  return (cell) => {
    const key = typeof cell === "object" && cell ? `\0${Object.values(cell).join()}` : cell;
    let reading = remembered.get(key);
    if (!reading) {
      reading = interpret(cell);
      if (reading.fault !== undefined && reading.unknown) askAboutCell(read, cellText(cell), reading);
      if (remembered.size < MOST_REMEMBERED) remembered.set(key, reading);
    }
    return reading;
  };
}

function firstRowWith({ context, from }: ReadColumn, text: string): number | undefined {
  return context.layout.body.find((row) => context.textAt(row, from) === text)?.number;
}

function askAboutCell(read: ReadColumn, text: string, { fault = "", unknown }: CellReading): void {
  const { context, from, target } = read;
  const topic = unknown === "word" ? "words" : "sizes";
  if (context.questions.filter((question) => question.topic === topic).length >= MOST_WORDS_ASKED) return;
  const asking = { cause: fault, column: from, otherwise: "reject" } as const;
  if (typeof unknown === "object") {
    const question = sizeQuestion(unknown);
    if (!context.questions.some(({ title }) => title === question.title))
      context.ask({ ...question, ...asking, row: firstRowWith(read, text) });
    return;
  }
  const choices = meaningsOf(target.column).map(([label, word]): SheetChoice => ({
    label,
    answers: { words: { [`${target.name}:${text}`]: word } },
  }));
  choices.push({ label: "Leave these rows out", answers: { skip: { [from.key]: [text] } } });
  const title = `What does ${quote(text)} mean in ${quote(from.key || target.column.label)}?`;
  context.ask({ topic, title, choices, ...asking, row: firstRowWith(read, text) });
}

function meaningsOf({ choices, words }: Column): [label: string, word: string][] {
  if (choices) return choices.map(({ label, value }) => [label, value]);
  const labels = words ? Object.keys(words).map((names) => names.split("|")[0]) : ["Yes", "No"];
  return labels.map((label) => [label, label.toLowerCase()]);
}

function ownWords({ context, from, target }: ReadColumn): Translation | undefined {
  const words = Object.entries(context.answers.words ?? {}).flatMap(([key, word]) => {
    const [, subject, text] = /^(.*?):(.*)$/s.exec(key) ?? ["", target.name, key];
    return [target.name, from.key].map(nameKey).includes(nameKey(subject))
      ? [[text.toLowerCase(), word] as const]
      : [];
  });
  const byText = new Map(words);
  return byText.size > 0 ? (text) => byText.get(text.toLowerCase()) : undefined;
}

/** A row's own code may be anything. Elsewhere "NULL" is a blank, and so is "None" outside names and notes. */
function nothing({ context, target: { name, column, codesOf } }: ReadColumn): Translation | undefined {
  if (name === "code") return undefined;
  const isProse = ["name", "note", "operation"].includes(name);
  const isDate = column.type === "date" || column.type === "dateTime";
  return (text) => {
    const isNothing =
      NULL_WORD.test(text) ||
      (!isProse &&
        !column.required &&
        NONE_WORD.test(text) &&
        !(column.type === "boolean" && /^f/i.test(text))) ||
      ((column.type !== "text" || (codesOf && !column.required)) && text === "NA") ||
      (isDate && NO_DATE.test(text));
    return isNothing && !context.known.has(codesOf, text) ? null : undefined;
  };
}

function foreignWords({ context, target: { name, column } }: ReadColumn): Translation | undefined {
  if (column.type === "boolean") return flagWord;
  if (name === "status" && context.table === "orders") return statusWord;
  if (name === "weight") return (text) => (/\d/.test(text) ? undefined : priorityWord(text));
  if (name === "days") return inEnglishWeekdays;
  if (name === "step") return (text) => /^\p{L}{1,9}[ .-]?(\d+)$/u.exec(text)?.[1];
  return undefined;
}

/** A sheet may name a product or a machine in place of its code. */
function codes({ context, target: { name, codesOf } }: ReadColumn): Translation | undefined {
  if (codesOf !== "products" && codesOf !== "machines") return undefined;
  const { known, notes } = context;
  let noted = false;
  return (text) => {
    const bracketed = codeInBrackets(text);
    if (bracketed) return known.has(codesOf, text) ? undefined : bracketed;
    const code = name === "code" ? undefined : known.codeNamed(codesOf, text);
    if (code && !noted)
      notes.push(`Names were read as their codes, such as ${quote(text)} as ${quote(code)}.`);
    noted ||= Boolean(code);
    return code;
  };
}

/** Percentages that hardly pass 1 and carry no sign may well be fractions, where 0.85 means 85%. */
function fractions({ context, from, target: { name, column } }: ReadColumn): Translation | undefined {
  if (column.unit !== "percent" || context.answers.percentages === "as-written") return undefined;
  const valueOf = (text: string): number => Number(text.replace(",", "."));
  if (context.answers.percentages === "fractions")
    return (text) => (/^[\d.,]+$/.test(text) ? `${withoutNoise(valueOf(text) * 100)}%` : undefined);
  const [isLoss, texts] = [name === "scrap", context.layout.body.map((row) => context.textAt(row, from))];
  if (from.unit === "%") return undefined;
  const isSmall = (text: string): boolean => FRACTION.test(text) && !(isLoss && valueOf(text) >= 1);
  const first = texts.findIndex((text) => valueOf(text) > 0);
  if (first < 0 || !texts.every((text) => isSmall(text) || NULL_WORD.test(text))) return undefined;

  const fault = (text: string): string =>
    `${valueOf(text)} is ambiguous: it could be ${withoutNoise(valueOf(text) * 100)}% or ${valueOf(text)}%`;
  const example = valueOf(texts[first]);
  context.ask({
    topic: "percentages",
    title: `Is ${quote(from.key)} in fractions?`,
    row: context.layout.body[first].number,
    column: from,
    cause: fault(texts[first]),
    choices: optionChoices("percentages", {
      fractions: `${withoutNoise(example * 100)}%`,
      "as-written": `${example}%`,
    }),
    otherwise: "reject",
  });
  return (text) => (valueOf(text) > 0 ? { fault: fault(text) } : undefined);
}

/** To most people priority 1 is the most urgent, whereas a weight of 1 is less urgent than one of 3. */
function ranks({ context, from, target }: ReadColumn): Translation | undefined {
  if (target.name !== "weight") return undefined;
  const { priorities } = context.answers;
  const RANK = /^p?(\d+)(?:[.,]0+)?$/i;
  if (priorities === "ranks") {
    return (text) => {
      const rank = Number(RANK.exec(text)?.[1] ?? NaN);
      return Number.isNaN(rank) ? undefined : rank === 0 ? null : Number((TOP_WEIGHT / rank).toPrecision(3));
    };
  }
  const numbered = from.profile.values.filter((text) => RANK.test(text));
  const isWeight = wordsOf(from.heading).some((word) => /^(?:weight|peso|gewicht)$/.test(word));
  if (priorities || isWeight || numbered.length < 2) return undefined;
  context.ask({
    topic: "priorities",
    title: `Is ${quote(from.key)} 1 the most urgent?`,
    column: from,
    cause: `${numbered.slice(0, 3).join(", ")} could be ranks, where less is more urgent, or weights, where more is`,
    choices: [
      ...optionChoices("priorities", { ranks: "1 is the most urgent", weights: "Higher is more urgent" }),
      { label: "Leave the column out", answers: { mapping: { [from.key]: null } } },
    ],
  });
  return (text) => (RANK.test(text) ? null : undefined);
}

/** 7.5 is half past seven in decimal hours, and 7.30 is too. A value such as 15.75 shows which is meant. */
function decimalTimes({ context, from, target }: ReadColumn): Translation | undefined {
  if (target.column.type !== "time") return undefined;
  const texts = ["start", "end"].flatMap((name) => context.column(name)?.profile.values ?? []);
  // Times that lost their format are fractions of a day.
  const dotted = texts.filter((text) => DECIMAL_TIME.test(text) && !/^0[.,]|[.,]0+$/.test(text));
  const isDecimal = dotted.some((text) => /[.,](?:[6-9]|\d{3})/.test(text));
  const clock = context.answers.clock ?? (isDecimal ? "decimal" : undefined);
  const timeOf = (text: string, notation: string): string => {
    const [, hours, rest] = DECIMAL_TIME.exec(text)!;
    const minutes =
      notation === "decimal" ? Math.round(Number(`0.${rest}`) * 60) : Number(rest.padEnd(2, "0"));
    return minutes > 60 ? text : clockText(Number(hours) * 3600 + minutes * 60);
  };
  const fault = (text: string): string =>
    `${text} could be ${timeOf(text, "decimal")} or ${timeOf(text, "minutes")}`;
  const example = dotted.find((text) => from.profile.values.includes(text));
  if (!clock && example && !context.questions.some(({ topic }) => topic === "clock")) {
    context.ask({
      topic: "clock",
      title: "How are times of day written?",
      row: firstRowWith({ context, from, target }, example),
      column: from,
      cause: fault(example),
      choices: optionChoices("clock", {
        decimal: timeOf(example, "decimal"),
        minutes: timeOf(example, "minutes"),
      }),
      otherwise: "reject",
    });
  }
  return (text) => {
    if (!DECIMAL_TIME.test(text) || (dotted.length === 0 && /^0[.,]\d*[1-9]/.test(text))) return undefined;
    return clock || /[.,]0+$/.test(text) ? timeOf(text, clock ?? "decimal") : { fault: fault(text) };
  };
}

function durations(read: ReadColumn): Translation | undefined {
  const { context, from, target } = read;
  if (target.column.unit !== "minutes") return undefined;
  const stated = /^(?:h+mm|m+ss)$/.exec(foldName(from.heading).slice(-4))?.[0];
  const notation = context.answers.durations ?? (stated && (stated[0] === "h" ? "h:mm" : "m:ss"));
  return (text) => {
    const [, large, small] = /^(\d+):([0-5]\d)$/.exec(text) ?? [];
    if (!large) return undefined;
    const count = Number(large) * 60 + Number(small);
    if (notation) return `${count} ${notation === "h:mm" ? "min" : "s"}`;
    const fault = `${quote(text)} could be hours and minutes, or minutes and seconds`;
    if (!context.questions.some(({ topic }) => topic === "durations")) {
      context.ask({
        topic: "durations",
        title: `How long is ${text}?`,
        row: firstRowWith(read, text),
        column: from,
        cause: fault,
        choices: optionChoices("durations", { "h:mm": `${count} minutes`, "m:ss": `${count} seconds` }),
        otherwise: "reject",
      });
    }
    return { fault };
  };
}
