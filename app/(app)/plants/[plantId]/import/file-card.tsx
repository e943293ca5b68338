"use client";

import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { Notice } from "@/app/components/ui/notice.tsx";
import { Working } from "@/app/components/ui/working.tsx";
import { own } from "@/lib/engines/fields.ts";
import type { FileChoices } from "@/lib/exchange/import/choices.ts";
import type { FilePreview, SheetPreview } from "@/lib/exchange/import/preview.ts";
import type { Question } from "@/lib/exchange/question.ts";
import { SheetSection } from "./sheet-section.tsx";
import type { ChosenFile } from "./use-import.ts";

interface FileCardProps extends ChosenFile {
  preview: FilePreview | undefined;
  reading: boolean;
  alone: boolean;
  onChange(choices: FileChoices): void;
  onRemove(): void;
}

const QUESTION_TITLES: Record<Question["topic"], string> = {
  decimal: "Which decimal mark does this file use?",
  dates: "Does the day or the month come first in this file?",
  year: "In which year does this forecast begin?",
  totals: "What are rows like this one?",
  encoding: "Which of these reads correctly?",
};

export function FileCard({
  file,
  choices,
  preview,
  reading,
  alone,
  onChange,
  onRemove,
}: FileCardProps): ReactNode {
  const { sheets = [], questions = [], fault } = preview ?? {};
  const empty =
    sheets.length > 1 && questions.length === 0
      ? sheets.filter((sheet) => isEmpty(sheet) && !own(choices.sheets, sheet.name))
      : [];
  const answers = Object.values(preview?.answers ?? choices.answers);
  const actions = (
    <>
      {answers.length > 0 && (
        <Button
          size="sm"
          variant="ghost"
          onClick={() => onChange({ ...choices, answers: {}, recall: false })}
        >
          Change my answers ({answers.join(", ")})
        </Button>
      )}
      <IconButton label={`Remove ${file.name}`} onClick={onRemove}>
        <X />
      </IconButton>
    </>
  );
  return (
    <Card flush title={file.name} actions={actions}>
      {!preview && reading && <Working>Reading…</Working>}
      <div className="flex flex-col gap-2 p-3 empty:hidden">
        {fault && (
          <Notice tone="bad" title="This file cannot be read">
            <p className="first-letter:uppercase">{fault}.</p>
          </Notice>
        )}
        {questions.map(({ topic, place, cause, choices: offered }) => (
          <Notice key={topic} tone="warn" title={QUESTION_TITLES[topic]}>
            <p>
              In {place}, {cause}.
            </p>
            <div className="mt-2 flex flex-wrap gap-2">
              {offered.map(({ answer, label }) => (
                <Button
                  key={answer}
                  onClick={() => onChange({ ...choices, answers: { ...choices.answers, [topic]: answer } })}
                >
                  {label}
                </Button>
              ))}
            </div>
          </Notice>
        ))}
      </div>
      {sheets
        .filter((sheet) => !empty.includes(sheet))
        .map((sheet) => (
          <SheetSection
            key={sheet.name}
            label={sheet.name || "Rows"}
            sheet={sheet}
            choices={own(choices.sheets, sheet.name) ?? {}}
            waiting={questions.length > 0}
            alone={alone && sheets.length - empty.length === 1}
            onChange={(chosen) =>
              onChange({ ...choices, sheets: { ...choices.sheets, [sheet.name]: chosen } })
            }
          />
        ))}
      {empty.length > 0 && (
        <p className="px-4 py-2 text-xs text-muted">No rows in {empty.map(({ name }) => name).join(", ")}.</p>
      )}
    </Card>
  );
}

function isEmpty({ table, faults, counts, notes }: SheetPreview): boolean {
  return (
    table !== null &&
    faults.length + notes.length === 0 &&
    Object.values(counts).every((count) => count === 0)
  );
}
