// An import that nobody has previewed goes ahead only if a preview would have had nothing to point out.
import type { InputIssue } from "../../engines/input-error.ts";
import type { ImportPreview, SheetPreview } from "./preview.ts";

/** Empty if the files can be imported unseen. */
export function obstaclesIn({ files }: ImportPreview): InputIssue[] {
  return files.flatMap(({ name, fault, questions, sheets }) => {
    const isUnread = !fault && questions.length === 0 && sheets.every(isUnrecognised);
    const causes = [
      ...(fault ? [{ path: "", message: fault, code: "unreadable" }] : []),
      ...(isUnread ? [{ path: "", message: "it holds none of the tables", code: "unrecognised" }] : []),
      ...questions.map(({ place, cause }) => ({ path: place, message: cause, code: "question" })),
      ...sheets.flatMap(obstaclesInSheet),
    ];
    return causes.map((cause) => ({ ...cause, path: [name, cause.path].filter(Boolean).join(", ") }));
  });
}

function isUnrecognised({ table, questions, answers }: SheetPreview): boolean {
  return table === null && questions.length === 0 && answers.table !== null;
}

function obstaclesInSheet({ name, faults, questions, rows }: SheetPreview): InputIssue[] {
  const open = questions.filter(({ otherwise }) => otherwise !== "assume");
  if (open.length > 0)
    return open.map(({ place, cause }) => ({ path: place, message: cause, code: "question" }));
  const rejected = rows.rejected.flatMap(({ number, faults: causes = [] }) =>
    causes.map(({ cell, message }) => ({
      path: `${name} ${cell ?? `row ${number}`}`.trim(),
      message,
      code: "rejected",
    })),
  );
  return [...faults.map((message) => ({ path: name, message, code: "unreadable" })), ...rejected];
}
