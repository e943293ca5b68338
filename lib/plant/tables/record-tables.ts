// What happened in the plant. Every snapshot starts from these records.
import { KINDS } from "../../engines/kinds.ts";
import {
  choice,
  code,
  date,
  dateTime,
  flag,
  named,
  orElse,
  positive,
  required,
  units,
  whole,
} from "./column.ts";
import { QUANTITY } from "./demand-tables.ts";
import { HEADCOUNT } from "./people-tables.ts";
import { step } from "./product-tables.ts";
import { endsAfterStart, machine, note, order, product, resource, table, team, which } from "./table.ts";

const WHEN = "When|Quando|Date|Time|Data|Data e hora";
const at = required(dateTime(WHEN));
const filledIn = { levels: [], advanced: true } as const;

export const progress = table({
  ...named("Progress|Apontamentos|Operation progress|Progresso"),
  noun: "progress report",
  help: "Steps of orders started, partly done and finished. The latest report of a step counts.",
  group: "What happened",
  levels: KINDS,
  key: ["order", "step", "at"],
  indexed: ["at"],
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
      help: "Good units in all so far, not since the last report. Blank when finished: all that reached the step.",
    }),
    scrapped: units("Scrapped|Refugado|Quantity scrapped|Rejected|Rejects|Refugo", {
      help: "Units lost at this step in all so far. Blank: the routing's share.",
    }),
    machine: machine({ help: "Needed only where the step has a choice of machines." }),
    which: which("Blank: one that is free."),
    person: resource({ levels: ["shop"], help: "Who does it, where the step has a choice of people." }),
    intoStock: flag("Goes into stock|Entra no estoque", {
      ...filledIn,
      help: "Whether the step was the last when it was reported. Takt fills it in.",
    }),
    orderTarget: units("Order's target then|Meta da ordem na altura", {
      ...filledIn,
      help: "The good units that the order aimed at when it was reported. Takt fills it in.",
    }),
  },
});

export const production = table({
  ...named("Quantities made|Produção realizada|Production|Output|Produção"),
  noun: "quantity made",
  help: "Output that belongs to no order. What an order's last step makes is counted from its progress.",
  group: "What happened",
  levels: KINDS,
  key: ["product", "at", "machine"],
  indexed: ["at"],
  columns: { product: required(product()), at, quantity: required(units(QUANTITY)), machine: machine() },
});

export const deliveries = table({
  ...named("Deliveries made|Entregas realizadas|Shipments|Despatches|Expedições"),
  noun: "delivery",
  help: "Parts of orders that have left for the customer or, of a work order, gone into stock.",
  group: "What happened",
  levels: KINDS,
  key: ["order", "at"],
  indexed: ["at"],
  columns: {
    order: required(order({ goesWithIt: true })),
    at: dateTime(WHEN, { help: "Blank: before Takt knew the order, so the stock is already net of it." }),
    quantity: required(positive(QUANTITY, { unit: "units" })),
    note,
  },
});

export const receipts = table({
  ...named("Receipts|Recebimentos|Goods received|Goods receipts"),
  noun: "receipt",
  help: "What has arrived on purchase orders.",
  group: "What happened",
  levels: KINDS,
  key: ["purchase", "at"],
  indexed: ["at"],
  columns: {
    purchase: required(
      code("Purchase order|Pedido de compra|PO|PO number|Ordem de compra", {
        references: "purchaseOrders",
        goesWithIt: true,
      }),
    ),
    at: dateTime(WHEN, { help: "Blank: before Takt knew the order, so the stock already has it." }),
    quantity: required(positive(QUANTITY, { unit: "units" })),
    note,
  },
});

export const writeOffs = table({
  ...named("Write-offs|Baixas de estoque|Scrapped stock"),
  noun: "write-off",
  help: "Stock that was scrapped or lost. What a step loses is reported in its progress.",
  group: "What happened",
  levels: KINDS,
  key: ["product", "at"],
  indexed: ["at"],
  columns: {
    product: required(product()),
    at,
    quantity: required(positive(QUANTITY, { unit: "units" })),
    note,
  },
});

export const stockCounts = table({
  ...named("Stock counts|Contagens de estoque|Stock|Inventory|Estoque|Inventário"),
  noun: "stock count",
  help: "Stock as counted. Plans start from the latest count, and the ledger's lines since.",
  group: "What happened",
  levels: KINDS,
  key: ["product", "at"],
  indexed: ["at"],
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
