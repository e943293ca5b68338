import { readRows } from "@/lib/exchange/read-rows.ts";
import { withAnswers } from "@/lib/exchange/sheet-question.ts";

/**
 * Reads a file as a planner would: each of `picks` is the label of a choice to click, in the order asked. Fails if a
 * question is left over, or one that was expected is not asked.
 */
export async function readAnswering(
  table,
  content: string | Buffer,
  picks: (string | object)[] = [],
  given = {},
) {
  let answers = given;
  const read = () => readRows({ table, content: Buffer.from(content), ...answers });
  for (const pick of picks) {
    const asked = await read().then(
      () => [],
      (error) => error.sheetQuestions ?? Promise.reject(error),
    );
    const choice = typeof pick === "string" && asked[0]?.choices.find(({ label }) => label.startsWith(pick));
    if (!choice && (typeof pick === "string" || !asked[0]?.entry))
      throw new Error(`${JSON.stringify(pick)} is not offered in ${JSON.stringify(asked)}`);
    answers = withAnswers(answers, choice ? choice.answers : pick);
  }
  return (await read()).rows;
}

/** Some columns of each row, as "A 10 Saw". */
export function brief(rows, columns: string): string[] {
  return rows.map((row) =>
    columns
      .split(" ")
      .map((name) => row[name] ?? "-")
      .join(" "),
  );
}
