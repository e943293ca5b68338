"use client";

import { type ReactNode, type RefObject, useState } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import type { Answers } from "@/lib/exchange/question.ts";
import { Evidence, type OpenQuestion } from "@/lib/exchange/values/conventions.ts";
import { type CellReading, readCell } from "@/lib/exchange/values/read-cell.ts";
import type { Column } from "@/lib/plant/tables/column.ts";

export interface Entry {
  text: string;
  column: Column;
  /** What its heading says that it is in. */
  unit?: string;
}

export interface EntryReader {
  /** Calls `take` with a reading for each entry: at once, or when the planner has settled what is ambiguous. */
  read(entries: Entry[], take: (readings: CellReading[]) => void, typed: boolean): void;
  dialog: ReactNode;
}

/** How this person types, once they have said. Pasted ranges come from anywhere, so each is judged alone. */
let typingHabits: Answers = {};

/** Reads typed and pasted text as a file's cells are read. */
export function useEntryReader(sheet: RefObject<HTMLElement | null>): EntryReader {
  const [asking, setAsking] = useState<{ question: OpenQuestion; settle(answer: string): void }>();

  function close(): void {
    setAsking(undefined);
    setTimeout(() => sheet.current?.focus({ preventScroll: true }));
  }

  function read(
    entries: Entry[],
    take: (readings: CellReading[]) => void,
    typed: boolean,
    answers: Answers = typed ? typingHabits : {},
  ): void {
    const whole = new Evidence();
    const evidence = new Map(entries.map(({ column }) => [column, whole]));
    for (const column of evidence.keys()) evidence.set(column, new Evidence(whole));
    for (const { text, column } of entries) evidence.get(column)!.note(text, column.type);
    const readings = entries.map(({ text, column, unit }) =>
      readCell(text, column, { ...evidence.get(column)!.conventions(answers), unit }),
    );
    const question = readings.find((reading) => reading.question)?.question;
    if (!question) return take(readings);
    setAsking({
      question,
      settle(answer) {
        close();
        const settled = { ...answers, [question.topic]: answer };
        if (typed) typingHabits = settled;
        read(entries, take, typed, settled);
      },
    });
  }

  const dialog = asking && (
    <Dialog open onOpenChange={close} title="Which do you mean?" description={`${asking.question.cause}.`}>
      <div className="flex flex-col gap-2">
        {asking.question.choices.map(({ answer, label }) => (
          <Button key={answer} size="lg" onClick={() => asking.settle(answer)}>
            {label}
          </Button>
        ))}
      </div>
      <DialogActions />
    </Dialog>
  );
  return { read, dialog };
}
