// What the plant makes, and how.
import { KINDS } from "../../engines/kinds.ts";
import {
  amount,
  code,
  flag,
  money,
  named,
  orElse,
  percent,
  positive,
  required,
  text,
  units,
  whole,
} from "./column.ts";
import { family, machine, name, product, table, team } from "./table.ts";

const STOCK_LEVELS = ["aggregate", "master", "materials", "lots", "shop"] as const;
const COST_LEVELS = ["aggregate", "lots"] as const;

export const step = orElse(
  1,
  whole("Step|Etapa|Sequence|Operation number|Sequência|Passo", [0, 1_000_000], {
    help: "Steps run in rising order.",
  }),
);

export const families = table({
  ...named("Families|Famílias|Product families"),
  noun: "family",
  help: "Groups of products that the aggregate plan treats as one. A product with no family is planned alone.",
  group: "Products",
  levels: ["aggregate"],
  key: ["code"],
  columns: {
    code: required(code("Code|Código|Family|Família|Id")),
    name,
    team: team({ help: "The people who make it." }),
    unitsPerWorkerDay: positive(
      "Units per worker-day|Unidades por trabalhador-dia|Productivity|Produtividade",
    ),
    overtimePremium: money("Overtime premium|Adicional de hora extra", {
      help: "What a unit made in overtime costs on top of its unit cost.",
    }),
    maxOvertime: units("Overtime limit|Limite de hora extra", {
      help: "Units a month. Blank: what the team's and machines' overtime allows.",
    }),
    subcontractCost: money("Subcontract cost|Custo de subcontratação", {
      help: "The whole cost of a bought unit. Blank: it cannot be bought.",
    }),
    maxSubcontract: units("Subcontract limit|Limite de subcontratação", {
      help: "Units a month. Blank: no limit.",
    }),
    maxStock: units("Stock limit|Estoque máximo|Maximum stock|Stock máximo"),
    minSales: orElse(100, percent("Least sales|Vendas mínimas", [0, 1e6], { help: "As a share of demand." })),
    maxSales: orElse(100, percent("Most sales|Vendas máximas", [0, 1e6], { help: "As a share of demand." })),
    sellsFreely: flag("Sells freely|Venda livre", {
      help: "Whatever is made can be sold, so the most sales do not apply.",
    }),
  },
  check(row) {
    if (row.minSales > row.maxSales)
      return { column: "maxSales", message: "must not be below the least sales" };
    return undefined;
  },
});

export const products = table({
  ...named("Products|Produtos|Items|Artigos"),
  noun: "product",
  help: "What the plant makes or buys, with its stock and costs. Only the code is needed. A product with no routing and no components is bought.",
  group: "Products",
  levels: KINDS,
  key: ["code"],
  columns: {
    code: required(
      code(
        "Code|Código|Product|Product code|SKU|Item|Id|Produto|Código do produto|Artigo|Referência|Part|Material",
      ),
    ),
    name,
    family: family({ levels: ["aggregate", "master"] }),
    unit: text("Unit|Unidade|UoM|Unit of measure", { levels: [] }),
    initialStock: units(
      "Initial stock|Estoque inicial|Stock|Opening stock|On hand|Estoque|Stock inicial|Existências|Initial inventory|Opening inventory|Saldo inicial",
      { levels: STOCK_LEVELS, help: "On the stock date in the settings. A later stock count replaces it." },
    ),
    safetyStock: units("Safety stock|Estoque de segurança|Minimum stock|Stock de segurança|Estoque mínimo", {
      levels: ["aggregate", "master", "materials", "lots"],
    }),
    lotSize: positive("Lot size|Tamanho do lote|Batch size|Lote", {
      unit: "units",
      levels: ["master", "materials", "lots"],
      help: "The master schedule and the materials plan order multiples of it. Blank: 1.",
    }),
    price: money("Price|Preço|Selling price|Preço de venda", { levels: [...COST_LEVELS, "materials"] }),
    unitCost: money("Unit cost|Custo unitário|Cost|Production cost|Custo|Custo de produção", {
      levels: [...COST_LEVELS, "materials"],
    }),
    holdingCost: money(
      "Holding cost|Custo de estocagem|Carrying cost|Storage cost|Custo de estoque|Custo de armazenagem|Custo de armazenamento|Custo de posse|Custo de manutenção|Custo de manutenção de estoque|Custo de stock",
      {
        levels: [...COST_LEVELS, "materials"],
        help: "Of a unit in stock for a week, or a month if the settings say so. Blank: 20% a year of its unit cost, or else of its price, or else of 1.",
      },
    ),
    backlogCost: money("Backlog cost|Custo de atraso|Backorder cost|Shortage cost|Custo de falta", {
      levels: [...COST_LEVELS, "materials"],
      help: "Of a unit late for the same time. Blank: it should never be late.",
    }),
    initialBacklog: units("Initial backlog|Atraso inicial|Backlog", {
      levels: STOCK_LEVELS,
      help: "Owed on the stock date, beyond the open orders.",
    }),
    finalStock: units("Closing stock target|Estoque final|Closing stock|Stock final", {
      levels: COST_LEVELS,
      help: "At the end of the horizon.",
    }),
    maxFinalBacklog: units("Closing backlog limit|Atraso final máximo", { levels: COST_LEVELS }),
    crews: whole("Crews|Turmas|Equipes|Equipas", [0, 1000], {
      levels: ["lots"],
      help: "How many a line needs to run it. Blank: 1.",
    }),
    setupGroup: code("Setup group|Grupo de setup|Setup family|Família de setup", {
      levels: ["lots", "shop"],
      help: "Products that change over alike, such as a colour or a mould.",
    }),
    madeToStock: flag("Made to stock|Produzido para estoque|MTS", {
      help: "Yes: the shop makes only its work orders. No: it makes each customer order whole. Blank: customer orders take stock and open work first, and the shop makes the rest.",
    }),
    pacingStep: whole("Pacing step|Etapa gargalo|Bottleneck step", [0, 1_000_000], {
      levels: ["master", "lots"],
      help: "The step whose machines the master and lot schedules put lots on. Blank: the slowest.",
    }),
    leadDays: amount(
      "Lead time|Prazo de reposição|Lead days|Lead time days|Lead time (days)|Tempo de reposição",
      {
        unit: "days",
        levels: ["materials", "shop"],
        help: "Calendar days from placing or starting an order to having it in stock.",
      },
    ),
    minOrder: units("Minimum order|Pedido mínimo|MOQ|Minimum order quantity|Quantidade mínima", {
      levels: ["materials", "lots", "shop"],
      help: "The least that is bought or made at once.",
    }),
    orderCost: money("Order cost|Custo do pedido|Ordering cost|Custo de encomenda", {
      levels: ["materials"],
      help: "Of placing or setting up one order, whatever its size.",
    }),
    supplier: code("Supplier|Fornecedor|Vendor", { levels: ["materials"] }),
    phantom: flag("Phantom|Fantasma", {
      levels: ["materials", "shop"],
      help: "Never stocked: its parts go straight into the product that uses it.",
    }),
  },
});

export const routings = table({
  ...named("Routings and rates|Roteiros|Routings|Routes|Rates|Operations|Gamas|Operações"),
  noun: "routing step",
  help: "The steps that make a product, and how fast. Give a step one row for each machine that can do it.",
  group: "Products",
  levels: KINDS,
  key: ["product", "step", "machine"],
  columns: {
    product: required(product()),
    step,
    machine: required(machine()),
    operation: text("Operation|Operação|Name|Description|Descrição", { levels: [] }),
    minutesPerUnit: amount(
      "Minutes per unit|Minutos por unidade|Minutes|Run minutes|Minutos|Minutes per piece|Minutos por peça",
      {
        unit: "minutes",
        help: "Give this, the units per hour, or fixed minutes.",
      },
    ),
    unitsPerHour: positive("Units per hour|Unidades por hora|Rate|Taxa|Cadência", { unit: "units an hour" }),
    fixedMinutes: amount(
      "Fixed minutes|Minutos fixos|Fixed time|Minutes per order|Minutes per load|Tempo fixo",
      {
        unit: "minutes",
        help: "For an order of any size, or for each load. Five days outside are 7200.",
      },
    ),
    loadSize: positive("Load size|Tamanho da carga|Units per load|Carga", {
      unit: "units",
      help: "What an oven or a tank takes at once. Each load takes the fixed minutes.",
    }),
    setupMinutes: amount("Setup minutes|Minutos de setup|Setup|Setup time|Preparação|Tempo de setup", {
      unit: "minutes",
      levels: ["materials", "lots", "shop"],
      help: "Used where no changeover is listed.",
    }),
    waitMinutes: amount("Wait minutes|Minutos de espera|Wait|Wait time|Move time|Espera|Tempo de espera", {
      unit: "minutes",
      help: "After the step, to dry, cool or travel. It runs day and night, and takes no machine.",
    }),
    transferSize: positive("Transfer batch|Lote de transferência|Transfer size|Send-ahead quantity", {
      unit: "units",
      levels: ["shop"],
      help: "The next step may start once so many are made. Blank: the whole order moves together.",
    }),
    scrap: percent("Scrap|Refugo|Scrap rate|Perda|Sucata", [0, 99], {
      help: "Of what goes into the step. At 20, 250 go in for 200.",
    }),
    unitCost: money("Unit cost|Custo unitário|Cost|Custo", {
      levels: ["master", "lots"],
      help: "On this machine, where it differs from the product's.",
    }),
    minLot: units("Minimum lot|Lote mínimo|Min lot", {
      levels: ["lots"],
      help: "The least made after a changeover. It may run over several shifts or days.",
    }),
  },
  check({ minutesPerUnit, unitsPerHour, fixedMinutes, loadSize }) {
    if (loadSize !== null && fixedMinutes === null)
      return { column: "fixedMinutes", message: "is required with a load size" };
    if (minutesPerUnit === null && unitsPerHour === null && fixedMinutes === null)
      return {
        column: "minutesPerUnit",
        message: "is required, unless units per hour or fixed minutes are given",
      };
    if (minutesPerUnit !== null && unitsPerHour !== null)
      return { column: "unitsPerHour", message: "must be blank when minutes per unit is given" };
    return undefined;
  },
});

export const changeovers = table({
  ...named("Changeovers|Trocas|Setups|Preparações"),
  noun: "changeover",
  help: "The time and cost of going from one product or setup group to another. The most specific row applies.",
  group: "Products",
  levels: ["lots", "shop"],
  key: ["machine", "from", "to"],
  columns: {
    machine: machine({ help: "Blank: every machine." }),
    from: required(code("From|De|From product|Origem", { help: "A product or a setup group." })),
    to: required(code("To|Para|To product|Destino", { help: "A product or a setup group." })),
    minutes: orElse(0, amount("Minutes|Minutos|Setup minutes", { unit: "minutes" })),
    cost: money("Cost|Custo", { levels: ["lots"] }),
  },
});
