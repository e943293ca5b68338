// What is wanted, and when.
import { KINDS } from "../../engines/kinds.ts";
import {
  amount,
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
} from "./column.ts";
import { step } from "./product-tables.ts";
import { machine, note, order, product, table, which } from "./table.ts";

export const QUANTITY = "Quantity|Quantidade|Qty|Units|Qtd|Qtde";

export const orders = table({
  ...named("Orders|Pedidos|Order book|Encomendas|Ordens"),
  noun: "order",
  help: "Customer orders, which consume the forecast, and work orders, which make stock.",
  group: "Demand",
  levels: KINDS,
  key: ["code"],
  indexed: ["status", "due", "doneAt"],
  columns: {
    code: required(
      code(
        "Order|Pedido|Code|Order number|Order no|Id|Job|Código|Ordem|Encomenda|Número|Work order|Sales order|Ordem de produção|OP",
      ),
    ),
    product: required(product()),
    quantity: orElse(1, positive(QUANTITY, { unit: "units" })),
    delivered: units(
      "Delivered|Entregue|Quantity delivered|Delivered quantity|Qty delivered|Shipped|Quantity shipped|Qty shipped|Quantidade entregue|Qtd entregue",
      { help: "Units so far; of a work order, into stock. Raising it records a delivery now." },
    ),
    due: dateTime("Due|Entrega|Due date|Delivery date|Deadline|Data de entrega|Prazo|Prazo de entrega", {
      help: "A date alone means the end of that day.",
    }),
    release: dateTime("Release|Liberação|Release date|Earliest start|Data de liberação", {
      levels: ["materials", "shop"],
      help: "Work cannot start before it.",
    }),
    customer: code("Customer|Cliente|Client", { levels: ["shop"] }),
    weight: amount("Weight|Peso|Priority|Prioridade", {
      levels: ["shop"],
      help: "How much its lateness counts: more is more urgent. Blank: 1.",
      words: {
        "Low|Baixa": 0.5,
        "Normal|Medium|Média": 1,
        "High|Alta": 2,
        "Urgent|Rush|Critical|Urgente|Crítica": 4,
      },
    }),
    status: orElse(
      "open",
      choice("Status|Situação|State|Estado", {
        open: "Open|Aberto|Aberta|New|Active|Pending|Planned|Firm|Confirmed|Approved|Released|Scheduled|Started|In progress|In production|WIP|Partial|Part shipped|Partially shipped|Partially delivered|Backorder|Late|Overdue|Em aberto|Novo|Pendente|Planejado|Planejada|Firme|Confirmado|Confirmada|Aprovado|Aprovada|Liberado|Liberada|Programado|Programada|Iniciado|Iniciada|Em andamento|Em produção|Em carteira|Parcial|Atendido parcial|Faturado parcial|Atrasado|Atrasada",
        done: "Done|Concluído|Closed|Delivered|Finished|Concluída|Entregue|Complete|Completed|Shipped|Invoiced|Fulfilled|Faturado|Faturada|Atendido|Encerrado|Encerrada|Fechado|Fechada|Finalizado|Finalizada|Expedido",
        cancelled: "Cancelled|Cancelado|Canceled|Cancelada|Void|Anulado|Anulada",
      }),
    ),
    type: orElse(
      "customer",
      choice("Type|Tipo", {
        customer: "Customer order|Pedido de cliente|Customer|Sales|Cliente|Venda",
        work: "Work order|Ordem de produção|Work|Production|Produção",
      }),
    ),
    setupAhead: flag("Set up ahead|Setup antecipado", {
      levels: ["shop"],
      help: "Whether a machine may be set up before the parts arrive. Blank: as the settings say.",
    }),
    doneAt: dateTime("Done on|Concluído em|Shipped on|Delivered on|Data de conclusão", {
      levels: ["aggregate", "master", "materials", "lots"],
      help: "When the rest of a done order was delivered or made. Closing an order fills it in. Blank: when it was due.",
    }),
    note,
  },
});

export const demand = table({
  ...named("Forecast|Previsão|Demand|Demanda|Procura"),
  noun: "forecast",
  help: "Expected demand by day, week or month, orders included.",
  group: "Demand",
  levels: ["aggregate", "master", "materials", "lots"],
  key: ["product", "date"],
  columns: {
    product: required(product()),
    date: required(
      date("Date|Data|Period|Week|Month|Período|Semana|Mês", {
        help: "The first day that it covers. A monthly row covers its whole month, whichever day it is dated.",
      }),
    ),
    quantity: required(units(`${QUANTITY}|Demand|Forecast|Demanda|Previsão|Procura`)),
    covers: choice(
      "Covers|Abrange|Bucket",
      { day: "Day|Dia", week: "Week|Semana", month: "Month|Mês" },
      { help: "Blank: as the spacing of the dates suggests." },
    ),
  },
});

export const pins = table({
  ...named("Pinned work|Operações fixadas|Pins"),
  noun: "pin",
  help: "Steps that every shop schedule must start at a set time on a set machine.",
  group: "Demand",
  levels: ["shop"],
  key: ["order", "step"],
  columns: {
    order: required(order()),
    step,
    machine: required(machine()),
    which: which("Blank: one that is free."),
    start: required(dateTime("Start|Início")),
  },
});
