// What a forecast is made from. No level reads these tables: plans read the forecast that a planner accepts.
import { z } from "zod";
import { LARGEST_NUMBER } from "../../engines/fields.ts";
import { column, date, named, required, units } from "./column.ts";
import { QUANTITY } from "./demand-tables.ts";
import { endsAfterStart, family, note, product, table } from "./table.ts";

const signed = z
  .number("must be a number")
  .min(-LARGEST_NUMBER, "is too large a return")
  .max(LARGEST_NUMBER, "is too large");

export const sales = table({
  ...named("Sales history|Histórico de vendas|Past sales"),
  noun: "sale",
  help: "What was sold, by day, week or month. Takt makes a forecast from it.",
  group: "Demand",
  levels: [],
  key: ["product", "date"],
  columns: {
    product: required(product()),
    date: required(
      date("Date|Data|Period|Week|Month|Invoice date|Sale date|Período|Semana|Mês|Data da venda|Emissão", {
        help: "The day of the sale, or the first day of its week or month.",
      }),
    ),
    quantity: required(
      column("number", signed, `${QUANTITY}|Sales|Sold|Units sold|Quantity sold|Vendas|Quantidade vendida`, {
        unit: "units",
        help: "Negative for a return.",
      }),
    ),
  },
});

export const exclusions = table({
  ...named("History left out|Histórico excluído"),
  noun: "period left out",
  help: "Days whose sales say nothing of the future, such as a strike or a one-off order.",
  group: "Demand",
  levels: [],
  key: ["product", "from"],
  columns: {
    product: product({ help: "Blank: every product." }),
    from: required(date("Left out from|Excluído de")),
    to: required(date("Left out to|Excluído até", { help: "The last day left out." })),
    note,
  },
  check: endsAfterStart,
});

export const overrides = table({
  ...named("Overrides|Ajustes manuais"),
  noun: "override",
  help: "A planner's own figure for a product or a family's total. It replaces Takt's in every later forecast.",
  group: "Demand",
  levels: [],
  key: ["product", "family", "from"],
  columns: {
    product: product({ help: "Give this or the family." }),
    family: family(),
    from: required(date("Override from|Ajuste de")),
    to: required(date("Override to|Ajuste até", { help: "The last day that it covers." })),
    quantity: required(units(QUANTITY, { help: "For all of those days together." })),
    note,
  },
  check(row) {
    if (row.product === null && row.family === null)
      return { column: "product", message: "is required, unless a family is given" };
    if (row.product !== null && row.family !== null)
      return { column: "family", message: "must be blank when a product is given" };
    return endsAfterStart(row);
  },
});
