import { type Command, InvalidArgumentError, Option } from "commander";
import { PERIODS } from "../engines/forecast/series.ts";
import { numberArgument } from "./arguments.ts";
import type { ForecastFlags } from "./commands/forecast.ts";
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

  const forecast = program
    .command("forecast")
    .description("Print as JSON a forecast of each product in a file of sales. Exits 2 on bad input.")
    .argument("<file>", "a CSV or xlsx file with product, date and quantity")
    .requiredOption("--periods <count>", "how many periods to forecast", numberArgument)
    .addOption(new Option("--period <length>", "longer periods than the file's own").choices(PERIODS))
    .option("--until <date>", "the last day that the file covers, if its last period is not over");
  addReadOptions(forecast).action(async (file: string, flags: ForecastFlags) =>
    (await import("./commands/forecast.ts")).forecastFile(file, flags),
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
