import type { Command } from "commander";
import { textArgument } from "./arguments.ts";
import type { DataFlags } from "./with-data.ts";
import { dataOption } from "./server-commands.ts";

export function addBackupCommands(program: Command): void {
  program
    .command("backup")
    .description("Save all data to a new file. Works while the server runs.")
    .argument("<file>", "such as takt-2027-01-31.backup", textArgument)
    .addOption(dataOption())
    .action(async (file: string, flags: DataFlags) =>
      (await import("./commands/backup.ts")).backUp(file, flags),
    );

  program
    .command("restore")
    .description("Load a backup of this or any earlier version into an empty install.")
    .argument("<file>", "made by `takt backup`")
    .addOption(dataOption())
    .action(async (file: string, flags: DataFlags) =>
      (await import("./commands/backup.ts")).restore(file, flags),
    );
}
