"use client";

import { Plus, X } from "lucide-react";
import { type FormEvent, type ReactNode, useId, useState } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Field, Input, Select } from "@/app/components/ui/field.tsx";
import type { SheetPreview } from "@/lib/exchange/import/preview.ts";
import { type SheetAnswers, singleAnswers, withoutAnswer } from "@/lib/exchange/sheet-question.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import { answerLabel } from "./answer-labels.ts";

interface SheetAnswersProps {
  table: TableName;
  sheet: SheetPreview;
  onAnswer(answers: SheetAnswers): void;
  /** With all the answers that are to be in force, remembered ones included. */
  onReplace(answers: SheetAnswers): void;
}

/** What a planner may tell the reader unasked. `of` says whether the column is the file's or the table's. */
const RULES = {
  skip: { label: "Leave out rows by a value", of: "file", value: "Value" },
  only: { label: "Keep only rows with a value", of: "file", value: "Value" },
  set: { label: "Give a column one value", of: "table", value: "Value" },
  words: { label: "Read a word as another", of: "file", value: "Word" },
  units: { label: "Say a column's unit", of: "file", value: "Unit, such as seconds or box" },
  header: { label: "Say where the headings are", of: null, value: "Row, or 0 for none" },
} as const;

type Rule = keyof typeof RULES;

/** The answers in force, each of which can be taken back, and a form to give another. */
export function SheetAnswersBar({ table, sheet, onAnswer, onReplace }: SheetAnswersProps): ReactNode {
  const [adding, setAdding] = useState(false);
  const answers = singleAnswers(sheet.answers).filter(({ topic }) => topic !== "table");
  return (
    <div className="flex flex-col gap-2">
      <div className="flex flex-wrap items-center gap-1.5">
        {answers.length > 0 && <span className="mr-1 text-xs text-muted">Answers, kept for next time:</span>}
        {answers.map((answer) => {
          const label = answerLabel(table, answer);
          return (
            <Button
              key={`${answer.topic} ${answer.subject} ${answer.value}`}
              size="sm"
              aria-label={`Take back: ${label}`}
              onClick={() => onReplace(withoutAnswer(sheet.answers, answer))}
            >
              {label} <X />
            </Button>
          );
        })}
        <Button size="sm" variant="ghost" aria-expanded={adding} onClick={() => setAdding(!adding)}>
          <Plus /> Add a rule
        </Button>
      </div>
      {adding && (
        <RuleForm
          table={table}
          sheet={sheet}
          onAnswer={(given) => {
            setAdding(false);
            onAnswer(given);
          }}
        />
      )}
    </div>
  );
}

function RuleForm({ table, sheet, onAnswer }: Omit<SheetAnswersProps, "onReplace">): ReactNode {
  const [rule, setRule] = useState<Rule>("skip");
  const [chosen, setChosen] = useState("");
  const list = useId();
  const { of } = RULES[rule];
  const columns =
    of === "table"
      ? Object.entries(TABLES[table].columns).map(([key, { label, choices = [] }]) => ({
          key,
          label,
          values: choices.map((choice) => choice.label),
        }))
      : sheet.columns.map(({ key, values }) => ({ key, label: key, values }));
  const column = columns.find(({ key }) => key === chosen) ?? columns[0];

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const value = String(form.get("value")).trim();
    if (rule === "header") onAnswer({ header: Number(value) });
    else if (rule === "words")
      onAnswer({ words: { [`${column.key}:${value}`]: String(form.get("ours")).trim() } });
    else onAnswer({ [rule]: { [column.key]: rule === "skip" ? [value] : value } });
  }

  return (
    <form
      aria-label="Add a rule"
      className="flex flex-wrap items-end gap-3 rounded-lg bg-sunken p-3"
      onSubmit={submit}
    >
      <Field label="Rule" className="w-60">
        <Select value={rule} onChange={({ target }) => setRule(target.value as Rule)}>
          {Object.entries(RULES).map(([name, { label }]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
        </Select>
      </Field>
      {of && (
        <Field label="Column" className="w-48">
          <Select value={column?.key} onChange={({ target }) => setChosen(target.value)}>
            {columns.map(({ key, label }) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
      )}
      <Field label={RULES[rule].value} className="w-52">
        {rule === "header" ? (
          <Input name="value" type="number" min={0} required defaultValue={sheet.headerRow} />
        ) : (
          <Input
            name="value"
            list={list}
            maxLength={rule === "units" ? 40 : 200}
            required={of === "table" || rule === "units"}
            autoComplete="off"
          />
        )}
      </Field>
      <datalist id={list}>
        {(rule === "units" ? ["seconds", "minutes", "hours", "box"] : (column?.values ?? [])).map((value) => (
          <option key={value}>{value}</option>
        ))}
      </datalist>
      {rule === "words" && (
        <Field label="Read it as" className="w-48">
          <Input name="ours" maxLength={200} />
        </Field>
      )}
      <Button type="submit" disabled={Boolean(of) && !column}>
        Apply
      </Button>
    </form>
  );
}
