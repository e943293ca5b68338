import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseProblem, type Problem } from "../../engines/documents.ts";
import { InputError } from "../../engines/input-error.ts";
import { formatReport } from "../../experiments/format-report.ts";
import { runExperiment } from "../../experiments/run-experiment.ts";
import { fileFault, readDocument, requireWritable, writeWhole } from "../document-files.ts";
import { formatFigure } from "../format-figure.ts";

export interface ExperimentFlags {
  methods?: string[];
  factor?: Record<string, unknown[]>;
  set?: Record<string, unknown>;
  seeds: number;
  time: number;
  iterations?: number;
  threads?: number;
  alpha: number;
  out?: string;
}

export async function experimentOnFiles(paths: string[], flags: ExperimentFlags): Promise<void> {
  const { factor, set, time, out, ...design } = flags;
  const problems = new Map<string, Problem>(
    paths.flatMap(filesAt).map((file) => [file, readDocument(file, parseProblem)]),
  );
  if (out !== undefined) requireWritable(out);

  const interrupt = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupt.abort());
  const experiment = await runExperiment({
    ...design,
    problems,
    factors: factor,
    parameters: set,
    seconds: time,
    signal: interrupt.signal,
    onRun({ levels, seed, status, objective }, done, total) {
      const result = objective === null ? status : formatFigure(objective);
      console.error(`${done}/${total}  ${Object.values(levels).join(" ")} seed ${seed}: ${result}`);
    },
  }).catch(nameFlags);

  process.stdout.write(formatReport(experiment));
  if (out !== undefined) writeWhole(out, `${JSON.stringify(experiment, null, 1)}\n`);
}

function filesAt(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path)
      .filter((name) => name.endsWith(".json"))
      .sort()
      .map((name) => join(path, name));
  } catch (error) {
    throw fileFault(path, "read", error);
  }
}

const FLAGS: [RegExp, string][] = [
  [/^seconds/, "--time"],
  [/^methods?/, "--methods"],
  [/^factors\.?/, "--factor "],
  [/^parameters\./, "parameter "],
  [/^(?=seeds|alpha|threads|iterations)/, "--"],
];

function nameFlags(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const flagOf = (path: string): string =>
    FLAGS.reduce((text, [field, flag]) => text.replace(field, flag), path);
  throw new InputError(error.issues.map(({ path, message }) => ({ path: flagOf(path), message })));
}
