// What happened in the plant. Every snapshot starts from these records.
import { KINDS } from "../../engines/kinds.ts";
import { choice, date, dateTime, named, orElse, required, units, whole } from "./column.ts";
import { QUANTITY } from "./demand-tables.ts";
import { HEADCOUNT } from "./people-tables.ts";
import { step } from "./product-tables.ts";
import { endsAfterStart, machine, note, order, product, resource, table, team, which } from "./table.ts";

const at = required(dateTime("When|Quando|Date|Time|Data|Data e hora"));

export const progress = table({
  ...named("Progress|Apontamentos|Operation progress|Progresso"),
  noun: "progress report",
  help: "Steps of orders started, partly done and finished. The latest report of a step counts.",
  group: "What happened",
  levels: KINDS,
  key: ["order", "step", "at"],
  columns: {
    order: required(order()),
    step,
    at,
    status: orElse(
      "running",
      choice("Status|Situação|State|Estado", {
        running: "Running|Em andamento|Started|In progress|Iniciado|Iniciada|Em curso",
        paused: "Paused|Parado|Partly done|Stopped|Parcial|Parada",
        finished: "Finished|Concluído|Done|Complete|Concluída|Terminado",
      }),
    ),
    quantityDone: units("Quantity done|Quantidade feita|Done|Quantity|Quantidade", {
      help: "In all so far, not since the last report.",
    }),
    machine: machine({ help: "Needed only where the step has a choice of machines." }),
    which: which("Blank: one that is free."),
    resource: resource({ levels: ["shop"], help: "Who does it, where the step has a choice of people." }),
  },
});

export const production = table({
  ...named("Quantities made|Produção realizada|Production|Output|Produção"),
  noun: "quantity made",
  help: "Output that belongs to no order. What an order's last step makes is counted from its progress.",
  group: "What happened",
  levels: KINDS,
  key: ["product", "at", "machine"],
  columns: { product: required(product()), at, quantity: required(units(QUANTITY)), machine: machine() },
});

export const stockCounts = table({
  ...named("Stock counts|Contagens de estoque|Stock|Inventory|Estoque|Inventário"),
  noun: "stock count",
  help: "Stock as counted. Plans start from the latest count, plus what was made and less what fell due since.",
  group: "What happened",
  levels: ["aggregate", "master", "lots"],
  key: ["product", "at"],
  columns: {
    product: required(product()),
    at,
    quantity: required(units(`${QUANTITY}|Stock|On hand|Estoque`)),
    backlog: units("Backlog|Atraso", { help: "Owed at that time, beyond the open orders." }),
  },
});

export const breakdowns = table({
  ...named("Breakdowns|Quebras|Avarias"),
  noun: "breakdown",
  help: "Machines out of action.",
  group: "What happened",
  levels: KINDS,
  key: ["machine", "from", "which"],
  columns: {
    machine: required(machine()),
    which: which("Blank: all of them."),
    from: required(dateTime("From|De|Start|Início")),
    to: required(
      dateTime("To|Até|End|Back at|Fim", {
        help: "When it came back, or is expected to. A date alone includes that day.",
      }),
    ),
    note,
  },
  check: endsAfterStart,
});

export const headcounts = table({
  ...named("Headcounts|Efetivos|Quadro de pessoal"),
  noun: "headcount",
  help: "The size of a team after hires, lay-offs and transfers.",
  group: "What happened",
  levels: ["aggregate"],
  key: ["team", "date"],
  columns: {
    team: required(team()),
    date: required(date("Date|Data")),
    workers: required(whole("Workers|Trabalhadores|Headcount|Funcionários", HEADCOUNT)),
  },
});
