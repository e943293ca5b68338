import type { Command } from "commander";
import { numberArgument, parameterArgument, textArgument } from "./arguments.ts";
import type { ExperimentFlags } from "./commands/experiment.ts";

export function addExperimentCommand(program: Command): void {
  program
    .command("experiment")
    .description("Compare methods, or settings of their parameters, over problems and seeds.")
    .argument("<problems...>", "problem documents of one kind, or folders of them")
    .option("--methods <names>", "separated by commas; default: all of the level", (text) => text.split(","))
    .option("--factor <name=low,high>", "a parameter to try at two levels; may be repeated", factorArgument)
    .option("--set <name=value>", "a parameter held at one value; may be repeated", parameterArgument)
    .option("--seeds <count>", "runs of each treatment on each problem", numberArgument, 3)
    .option("--time <seconds>", "time for each run", numberArgument, 10)
    .option("--iterations <count>", "limit each run by work done, for a repeatable result", numberArgument)
    .option("--threads <count>", "default: one a core, up to 8", numberArgument)
    .option("--alpha <level>", "significance level of the tests", numberArgument, 0.05)
    .option("--out <file>", "also write every run and the analysis here, as JSON", textArgument)
    .action(async (paths: string[], flags: ExperimentFlags) =>
      (await import("./commands/experiment.ts")).experimentOnFiles(paths, flags),
    );
}

function factorArgument(text: string, earlier: Record<string, unknown[]> = {}): Record<string, unknown[]> {
  const [name] = Object.keys(parameterArgument(text));
  const levels = text.slice(name.length + 1).split(",");
  return { ...earlier, [name]: levels.map((level) => parameterArgument(`level=${level}`).level) };
}
