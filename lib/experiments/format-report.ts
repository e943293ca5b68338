import type { Anova } from "./anova.ts";
import type { PairTest } from "./pairwise.ts";
import type { Experiment } from "./run-experiment.ts";

/** The experiment as Markdown, which also reads well in a terminal. */
export function formatReport({ means, anova, pairs, leftOut, alpha }: Experiment): string {
  const sections: string[] = [];
  if (means.length > 0) {
    sections.push(
      "## Mean gap to the best plan found, in percent",
      table(
        ["Factor", "Level", "Runs", "Mean", "Standard deviation", "Mean seconds"],
        means.map((row) => [
          row.factor,
          row.level,
          String(row.count),
          ...[row.mean, row.standardDeviation, row.meanSeconds].map(figure),
        ]),
        2,
      ),
    );
  }
  if (anova) {
    sections.push(
      "## Analysis of variance",
      anovaTable(anova, alpha),
      "## Pairs",
      table(
        ["Factor", "Pair", "Difference", "Scheffé margin", "Scheffé p", "Fisher's LSD", "Fisher p"],
        pairs.map(({ factor, first, second, difference, scheffe, fisher }) => [
          factor,
          `${first} less ${second}`,
          figure(difference),
          ...[scheffe, fisher].flatMap((test: PairTest) => [figure(test.margin), chance(test.p, alpha)]),
        ]),
        2,
      ),
      `A star marks p below ${alpha}.`,
    );
  } else {
    sections.push("No tests were made: they need two treatments, each with two or more plans.");
  }
  if (leftOut.length > 0) {
    const names = leftOut.map(({ problem, seed }) => `${problem} (seed ${seed})`);
    sections.push(`Left out, as not every treatment had a plan: ${names.join(", ")}.`);
  }
  return `${sections.join("\n\n")}\n`;
}

function anovaTable({ effects, residual, total }: Anova, alpha: number): string {
  return table(
    ["Source", "Sum of squares", "df", "Mean square", "F", "Critical F", "p"],
    [
      ...effects.map((row) => [
        row.factor,
        figure(row.sumOfSquares),
        String(row.degreesOfFreedom),
        ...[row.meanSquare, row.f, row.criticalF].map(figure),
        chance(row.p, alpha),
      ]),
      [
        "residual",
        figure(residual.sumOfSquares),
        String(residual.degreesOfFreedom),
        figure(residual.meanSquare),
      ],
      ["total", figure(total.sumOfSquares), String(total.degreesOfFreedom)],
    ],
    1,
  );
}

function figure(value: number | null): string {
  return value === null ? "" : value.toFixed(3);
}

function chance(p: number, alpha: number): string {
  return `${p < alpha ? "* " : ""}${p < 0.001 ? "<0.001" : p.toFixed(3)}`;
}

/** The first `textColumns` are set to the left, and the figures to the right. */
function table(header: string[], rows: string[][], textColumns: number): string {
  const widths = header.map((title, column) =>
    Math.max(3, title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "")[column < textColumns ? "padEnd" : "padStart"](width)).join(" | ")} |`;
  const rule = widths.map((width, column) =>
    column < textColumns ? "-".repeat(width) : `${"-".repeat(width - 1)}:`,
  );
  return [header, rule, ...rows].map(line).join("\n");
}
