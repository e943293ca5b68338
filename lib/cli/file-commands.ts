import { type Command, InvalidArgumentError, Option } from "commander";
import { PERIODS } from "../engines/forecast/series.ts";
import { numberArgument } from "./arguments.ts";
import type { ForecastFlags } from "./commands/forecast.ts";
import { SHEET_OPTIONS } from "../exchange/sheet-options.ts";
import type { ReadFlags } from "./commands/read.ts";

const PAIR_FLAGS = {
  "--map <heading=column>": "read a heading as this column, or as none",
  "--set <column=value>": "give a column one value in every row",
  "--word <column:word=ours>": "read a word in a column as one of ours",
  "--unit <heading=unit>": "the unit that a column's figures are in",
  "--size <unit=number>": "the units in a box, or the hours in a day or a shift",
  "--skip <heading=value>": "leave out the rows that have this value",
  "--only <heading=value>": "read only the rows that have this value",
};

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
  command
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
    .option("--header <row>", "the row that has the headings, or 0 for none");
  for (const [flags, help] of Object.entries(PAIR_FLAGS))
    command.option(flags, `${help}; may be repeated`, pairArgument);
  for (const [name, { answers, help }] of Object.entries(SHEET_OPTIONS))
    command.addOption(new Option(`--${name} <answer>`, help).choices(answers));
  return command;
}

function pairArgument(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, subject, value] = /^(.+)=([^=]*)$/s.exec(text) ?? [];
  if (!subject) throw new InvalidArgumentError("It must look like NAME=VALUE.");
  return [...earlier, [subject, value]];
}
