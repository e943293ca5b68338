import type { Command } from "commander";
import { prepareThread } from "../engines/search/start-thread.ts";
import { numberArgument, parameterArgument, textArgument } from "./arguments.ts";
import type { SolveFlags } from "./commands/solve.ts";
import { addExperimentCommand } from "./experiment-command.ts";

export function addEngineCommands(program: Command): void {
  program
    .command("solve")
    .description(
      "Solve a problem document. Exits 0 with a plan, 2 on bad input, 3 if infeasible, 4 if out of time.",
    )
    .argument("<problem>", "a problem document")
    .option("--method <name>", "see `takt methods`", "auto")
    .option("--time <seconds>", "time for the whole solve", numberArgument, 10)
    .option("--until-settled", "end sooner, once the plan has stopped improving")
    .option("--threads <count>", "default: one a core, up to 8", numberArgument)
    .option("--seed <number>", "seed of the search", numberArgument, 1)
    .option("--iterations <count>", "limit the search by work done, for a repeatable plan", numberArgument)
    .option("--set <name=value>", "a parameter of the method; may be repeated", parameterArgument)
    .option("--start <plan>", "a plan to begin from")
    .option("--stability <price>", "the price of each decision that differs from --start", numberArgument)
    .option("--out <file>", "write the plan here instead of to standard output", textArgument)
    .action(async (file: string, flags: SolveFlags) => {
      prepareThread();
      await (await import("./commands/solve.ts")).solveFile(file, flags);
    });

  program
    .command("check")
    .description("Print a plan's KPIs and violations. Exits 1 on a violation.")
    .argument("<problem>", "a problem document")
    .argument("<plan>", "a plan document")
    .option("--json", "print them as JSON")
    .action(async (problem: string, plan: string, flags: { json?: boolean }) =>
      (await import("./commands/check.ts")).checkFiles(problem, plan, flags),
    );

  program
    .command("methods")
    .description("List each level's methods and their parameters.")
    .action(async () => (await import("./commands/methods.ts")).listMethods());

  program
    .command("schema")
    .description("Print the JSON Schema of a problem or plan document.")
    .argument("<name>", "such as shop-problem or lots-plan")
    .action(async (name: string) => (await import("./commands/schema.ts")).printSchema(name));

  addExperimentCommand(program);
}
