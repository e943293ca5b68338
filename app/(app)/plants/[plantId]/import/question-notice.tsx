"use client";

import { type FormEvent, type ReactNode, useState } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Input } from "@/app/components/ui/field.tsx";
import { Notice } from "@/app/components/ui/notice.tsx";
import { entryAnswers, type SheetAnswers, type SheetQuestion } from "@/lib/exchange/sheet-question.ts";

interface QuestionNoticeProps {
  question: SheetQuestion;
  onAnswer(answers: SheetAnswers): void;
}

export function QuestionNotice({ question, onAnswer }: QuestionNoticeProps): ReactNode {
  const { title, place, cause, choices, entry, otherwise } = question;
  const [typed, setTyped] = useState("");
  const isValid = entry?.topic === "sizes" ? Number(typed.replace(",", ".")) > 0 : typed.trim() !== "";

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (entry && isValid) onAnswer(entryAnswers(entry, typed.trim()));
  }

  return (
    <Notice tone={otherwise === "assume" ? "info" : "warn"} title={title}>
      <p>
        In {place}, {cause}.{otherwise === "reject" && " Until you answer, those rows are rejected."}
      </p>
      <form aria-label={title} className="mt-2 flex flex-wrap gap-2 empty:hidden" onSubmit={submit}>
        {choices.map(({ label, answers }) => (
          <Button key={label} type="button" onClick={() => onAnswer(answers)}>
            {label}
          </Button>
        ))}
        {entry && (
          <span className="flex gap-2">
            <Input
              aria-label={entry.label}
              placeholder={entry.label}
              inputMode={entry.topic === "sizes" ? "decimal" : "text"}
              className="w-60"
              maxLength={200}
              value={typed}
              onChange={({ target }) => setTyped(target.value)}
            />
            <Button type="submit" disabled={!isValid}>
              Use it
            </Button>
          </span>
        )}
      </form>
    </Notice>
  );
}
