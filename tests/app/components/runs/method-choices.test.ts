import { expect, test } from "vitest";
import { methodChoices } from "@/app/components/runs/method-choices.ts";
import { readSolveSettings } from "@/app/components/runs/solve-fields.tsx";
import { KINDS } from "@/lib/engines/kinds.ts";
import { parseSolveSettings } from "@/lib/engines/solve-options.ts";

test.each(KINDS)("the untouched form of every %s method asks for that method's defaults", (kind) => {
  const methods = methodChoices(kind);
  expect(methods.map(({ name }) => name)).toContain("auto");
  for (const { name: method, parameters } of methods) {
    const fields = parameters.map((parameter) => [
      `parameters.${parameter.name}`,
      String(parameter.default ?? ""),
    ]);
    const sent = readSolveSettings(
      { method, seconds: "10", threads: "", seed: "1", ...Object.fromEntries(fields) },
      methods,
    );
    expect(parseSolveSettings(kind, sent)).toEqual(parseSolveSettings(kind, { method, untilSettled: false }));
  }
});
