"use client";

import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Badge } from "@/app/components/ui/badge.tsx";
import { Select } from "@/app/components/ui/field.tsx";
import { Notice } from "@/app/components/ui/notice.tsx";
import { type Tab, Tabs } from "@/app/components/ui/tabs.tsx";
import { listed } from "@/lib/engines/figures.ts";
import type { SheetChoices } from "@/lib/exchange/import/choices.ts";
import type { SheetPreview } from "@/lib/exchange/import/preview.ts";
import { type SheetAnswers, withAnswers } from "@/lib/exchange/sheet-question.ts";
import { TABLE_GROUPS } from "@/lib/plant/tables/table.ts";
import { TABLE_NAMES, TABLES } from "@/lib/plant/tables/tables.ts";
import { ColumnMapper } from "./column-mapper.tsx";
import { OutcomeBadges } from "./outcomes.tsx";
import { PreviewRows } from "./preview-rows.tsx";
import { QuestionNotice } from "./question-notice.tsx";
import { SheetAnswersBar } from "./sheet-answers.tsx";

interface SheetSectionProps {
  label: string;
  sheet: SheetPreview;
  choices: SheetChoices;
  /** The only sheet of the import, which is open from the start. */
  alone: boolean;
  /** Its file has an open question, so what becomes of its rows is not known yet. */
  waiting: boolean;
  onChange(choices: SheetChoices): void;
}

const TAB_LABELS = { rejected: "Rejected", changed: "Changed", removed: "Removed", added: "Added" } as const;

export function SheetSection({
  label,
  sheet,
  choices,
  alone,
  waiting,
  onChange,
}: SheetSectionProps): ReactNode {
  const { table, counts, faults, notes, columns, questions } = sheet;
  const isAsking = questions.some(({ otherwise }) => otherwise === "wait");
  const leftOut = columns.filter(({ column, form, samples }) => !column && !form && samples.length > 0);
  const [toggled, setToggled] = useState<boolean>();
  const open =
    table !== null && (toggled ?? (alone || faults.length > 0 || (counts.rejected > 0 && !waiting)));
  const [tab, setTab] = useState<string>();
  const tabs = (Object.keys(TAB_LABELS) as (keyof typeof TAB_LABELS)[])
    .filter((outcome) => counts[outcome] > 0 && !waiting)
    .map((outcome): Tab => ({
      id: outcome,
      label: TAB_LABELS[outcome],
      count: counts[outcome],
      content: <PreviewRows sheet={sheet} outcome={outcome} />,
    }));

  function change(next: SheetChoices): void {
    setToggled(true);
    onChange(next);
  }

  const answer = (answers: SheetAnswers): void => onChange(withAnswers(choices, answers));

  return (
    <section aria-label={label} className="border-b last:border-b-0">
      <div className="flex flex-wrap items-center gap-2 px-3 py-1.5">
        <button
          type="button"
          aria-expanded={open}
          disabled={table === null}
          onClick={() => setToggled(!open)}
          className="flex h-7 min-w-40 flex-1 items-center gap-1.5 rounded font-medium"
        >
          <ChevronRight
            className={clsx(
              "size-3.5 shrink-0 text-muted transition-transform",
              open && "rotate-90",
              table === null && "invisible",
            )}
          />
          <span className="truncate">{label}</span>
        </button>
        {table === null && !isAsking && sheet.answers.table === undefined && (
          <Badge tone="warn">Not recognised: choose its table</Badge>
        )}
        {faults.length > 0 && <Badge tone="warn">Needs an answer</Badge>}
        {!waiting && <OutcomeBadges counts={counts} />}
        <Select
          aria-label={`Import ${label} into`}
          className="h-7 w-52 text-xs"
          value={(choices.table === undefined ? table : choices.table) ?? ""}
          onChange={({ target }) => change({ table: (target.value || null) as SheetChoices["table"] })}
        >
          <option value="">Leave out</option>
          {TABLE_GROUPS.map((group) => (
            <optgroup key={group} label={group}>
              {TABLE_NAMES.filter((name) => TABLES[name].group === group).map((name) => (
                <option key={name} value={name}>
                  {TABLES[name].label}
                </option>
              ))}
            </optgroup>
          ))}
          <option value="settings">Plant settings</option>
        </Select>
      </div>
      {questions.length > 0 && (
        <div className="flex flex-col gap-2 px-4 pt-1 pb-3">
          {questions.map((question) => (
            <QuestionNotice
              key={`${question.title} ${question.place}`}
              question={question}
              onAnswer={answer}
            />
          ))}
        </div>
      )}
      {!open && (leftOut.length > 0 || notes.length > 0) && (
        <p className="-mt-1 pr-4 pb-2 pl-8 text-xs text-muted">
          {leftOut.length > 0 && (
            <button
              type="button"
              className="mr-1 text-left font-medium text-warn hover:underline"
              onClick={() => setToggled(true)}
            >
              Left out:{" "}
              {listed(
                leftOut.map(({ key }) => key),
                12,
              )}
              .
            </button>
          )}
          {notes.join(" ")}
        </p>
      )}
      {open && (
        <div className="flex flex-col gap-3 px-4 pt-1 pb-4">
          {(isAsking ? [] : faults).map((fault) => (
            <Notice key={fault} tone="warn" title="This sheet cannot be imported as it is">
              <p className="first-letter:uppercase">{fault}.</p>
            </Notice>
          ))}
          {table !== "settings" && (
            <>
              <ColumnMapper
                table={table}
                columns={columns}
                mapping={choices.mapping ?? {}}
                onChange={(mapping) => change({ ...choices, table, mapping })}
              />
              <SheetAnswersBar
                table={table}
                sheet={sheet}
                onAnswer={(answers) => change(withAnswers(choices, answers))}
                onReplace={(answers) => change({ ...answers, table, recall: false })}
              />
            </>
          )}
          {notes.length > 0 && <Notice>{notes.join(" ")}</Notice>}
          {tabs.length > 0 && (
            <Tabs
              label={`Rows of ${label}`}
              tabs={tabs}
              value={tabs.some(({ id }) => id === tab) ? tab : tabs[0].id}
              onChange={setTab}
            />
          )}
        </div>
      )}
    </section>
  );
}
