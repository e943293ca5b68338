import { type Command, InvalidArgumentError, Option } from "commander";
import type { ReadFlags } from "./commands/read.ts";

export function addFileCommands(program: Command): void {
  const read = program
    .command("read")
    .description("Print as JSON the rows that an import would take from a file. Exits 2 on bad input.")
    .argument("<table>", "products, machines, routings, orders, demand, or any other table")
    .argument("<file>", "a CSV or xlsx file");
  addReadOptions(read).action(async (table: string, file: string, flags: ReadFlags) =>
    (await import("./commands/read.ts")).readFile(table, file, flags),
  );
}

/** The flags that answer the reader's questions, for any command that reads a table from a file. */
export function addReadOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--decimal <mark>", "how to read 1.234, if the file does not show").choices([
        "point",
        "comma",
      ]),
    )
    .addOption(
      new Option("--dates <order>", "how to read 03/04/2027, if the file does not show").choices([
        "day-first",
        "month-first",
      ]),
    )
    .option("--year <year>", "of a forecast's first month or week, if the file does not give it")
    .addOption(
      new Option("--totals <choice>", "for rows that could be totals or footers as well as data").choices([
        "omit",
        "keep",
      ]),
    )
    .option("--encoding <name>", "of a CSV file that is neither Unicode nor windows-1252")
    .option("--sheet <name>", "the sheet of a workbook that holds the table")
    .option(
      "--map <heading=column>",
      "read a heading as this column, or as none; may be repeated",
      mappingArgument,
    );
}

function mappingArgument(text: string, earlier: ReadFlags["map"] = {}): ReadFlags["map"] {
  const [, heading, column] = /^(.+)=([^=]*)$/.exec(text) ?? [];
  if (!heading) throw new InvalidArgumentError("It must look like HEADING=COLUMN.");
  return { ...earlier, [heading]: column || null };
}
