import { Option, type Command } from "commander";
import { ROLES } from "../access/roles.ts";
import { numberArgument, textArgument } from "./arguments.ts";
import type { TokenFlags } from "./commands/administer.ts";
import type { ServeFlags } from "./commands/serve.ts";
import type { WorkerFlags } from "./commands/worker.ts";
import type { DataFlags } from "./with-data.ts";

export function dataOption(): Option {
  return new Option(
    "--data <folder>",
    "where the embedded database lives (default: .takt, or TAKT_DATA)",
  ).argParser(textArgument);
}

export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("Start the database, the web app and a worker.")
    .option("--port <number>", "0 picks a free one", numberArgument, 3000)
    .option("--host <address>", "0.0.0.0 opens it to the network", textArgument, "127.0.0.1")
    .addOption(dataOption())
    .option("--no-worker", "leave the runs to `takt worker`")
    .option("--dev", "in a checkout: compile pages as they change")
    .action(async (flags: ServeFlags) => (await import("./commands/serve.ts")).serve(flags));

  program
    .command("worker")
    .description("Start one more worker.")
    .addOption(dataOption())
    .option("--health-port <number>", "answer health checks on this loopback port", numberArgument)
    .action(async (flags: WorkerFlags) => (await import("./commands/worker.ts")).work(flags));

  program
    .command("token")
    .description("Print a new API token for all plants.")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES).makeOptionMandatory())
    .option("--name <name>", "what the token list and the audit trail call it", "Command-line token")
    .addOption(dataOption())
    .action(async (flags: TokenFlags) => (await import("./commands/administer.ts")).printToken(flags));

  program
    .command("reset-password")
    .description("Give a user a new password, print it, and sign them out everywhere.")
    .argument("<email>", "the address that they sign in with")
    .addOption(dataOption())
    .action(async (email: string, flags: DataFlags) =>
      (await import("./commands/administer.ts")).printNewPassword(email, flags),
    );
}
