// What ERP exports and home-made sheets call our columns, beyond the names that the tables declare. Browser-safe.
import type { TableName } from "../../plant/tables/tables.ts";

/** By column, names separated by `|`. Of two headings for one column, the one named earlier is taken. */
type Names = Record<string, string>;

const PRODUCT = "Part number|Stock code|Article|Catalogue number|Model|Modelo|Peça|Ref|Reference|MATNR";
const MACHINE =
  "WC|CT|Centro de trabalho|Posto de trabalho|Posto|Workstation|Station|Equipment|Equipamento|Asset|Cell|Célula|ARBPL";

/** By the table that a column refers to, or holds the code of. */
export const CODE_NAMES: Partial<Record<TableName, string>> = {
  products: PRODUCT,
  machines: MACHINE,
  families:
    "Product group|Item group|Group|Grupo|Grupo de produto|Category|Categoria|Linha de produto|Product line",
  orders:
    "WO|MO|SO|OF|OS|PV|Production order|Prod order|Manufacturing order|Shop order|Works order|Customer order|Pedido de venda|Ordem de fabricação|Ordem de serviço|Sales document",
};

export const COLUMN_NAMES: Partial<Record<TableName, Names>> = {
  products: {
    unit: "UM|U/M|Unidade de medida|Base unit|Stock unit",
    initialStock:
      "Stock on hand|On-hand stock|Units in stock|Units on hand|Current stock|Starting stock|Beginning stock|Stock level|Stock balance|Opening balance|Estoque atual|Saldo atual|Saldo em estoque|Saldo|Available stock|Estoque disponível|Available|Disponível",
    safetyStock: "Buffer stock|Safety",
    lotSize:
      "Lot quantity|Batch quantity|Standard lot|Standard batch|Order multiple|Lote padrão|Lote múltiplo|Lote econômico|Lote de produção|EOQ",
    price: "Sell price|Sales price|Unit price|List price|Valor de venda",
    unitCost: "Standard cost|Cost price|Average cost|Cost per unit",
    holdingCost: "Inventory holding cost|Inventory carrying cost|Holding|Custo de carregamento",
  },
  machines: {
    efficiency: "Eff|Efic|Performance",
    overtimeHours: "Overtime hours per week|Horas extras por semana",
  },
  routings: {
    step: "Operation sequence|Step number|Sequence number|Stage|Fase",
    operation: "Operation name|Process|Processo|Activity|Atividade|Task",
    unitsPerHour:
      "Parts per hour|Quantity per hour|Output per hour|Produção por hora|Units per minute|Parts per minute|Run rate|Production rate|Taxa de produção|Speed|Velocidade|Throughput|Produtividade|UPH",
    minLot: "Minimum batch|Minimum run",
  },
  changeovers: {
    from: "Previous product|Produto anterior|Produto origem",
    to: "Next product|Próximo produto|Produto destino",
  },
  shifts: {
    name: "Shift|Turno",
    days: "Working days|Work days|Dias de trabalho",
    start: "Hora de início|Horário de início|Hora inicial|Begin",
    end: "Hora de fim|Horário de fim|Hora final|Hora de término|Término|Finish|Finish time",
  },
  closures: {
    from: "Start date|Data inicial|Day|Dia",
    to: "Until|Data final|Término",
    note: "Holiday|Feriado|Name",
  },
  orders: {
    quantity:
      "Outstanding|Open quantity|Remaining|Balance|Saldo|Quantidade pendente|Quantidade em aberto|Ordered|Quantidade pedida|Quantidade solicitada|Required quantity|Planned quantity|Quantidade planejada|Volume",
    due: "Promised|Promise date|Data prometida|Confirmed date|Ship date|Ship by|Required date|Required by|Need by|Need date|Requested date|Request date|Requested delivery|Entrega prevista|Previsão de entrega|Data prevista|Data limite|Data de necessidade|Vencimento",
    release: "Start date|Data de início|Not before",
    customer: "Customer name|Razão social|Sold-to|Sold-to party|Account",
    note: "Notes|Remarks|Obs|Observações",
  },
  stockCounts: { quantity: "Counted|Count|Contagem|Saldo|Stock on hand|Estoque atual" },
  demand: {
    date: "Week starting|Week commencing|Week start|Week of|W/C|Period start|Start date|Mês/ano|Competência",
    quantity: "Sales forecast|Previsão de vendas|Quantidade prevista|Demanda prevista|Sales|Vendas|Volume",
  },
};

/** The words that make an order's quantity the part of it that is still to be delivered. */
export const OUTSTANDING_WORDS = [
  "outstanding",
  "open",
  "remaining",
  "balance",
  "saldo",
  "pendente",
  "aberto",
];

/** Names that are ours only beside a unit of time: "Cycle time" alone is as often in seconds as in minutes. */
export const TIMED_NAMES: Partial<Record<TableName, Names>> = {
  routings: {
    minutesPerUnit:
      "Time|Cycle|Ciclo|Run|Standard|Unit|Unitário|Process|Processing|Processamento|Operation|Machine|Produção|Execução|Duration|Duração",
    setupMinutes: "Setup|Preparação|Changeover|Troca",
  },
  changeovers: { minutes: "Time|Setup|Preparação|Changeover|Troca|Duration|Duração" },
};

/** Something that a file's column may hold, other than a column of the table as it is stored. */
export interface ColumnForm {
  label: string;
  column: string;
  unit?: string;
  /** For a part of the column's value that has a column of its own in the file: its headings. */
  part?: string;
  /** It is read beside the column, not into it. */
  aside?: boolean;
}

export const COLUMN_FORMS: Partial<Record<TableName, Record<string, ColumnForm>>> = {
  routings: {
    secondsPerUnit: { label: "Seconds per unit", column: "minutesPerUnit", unit: "s" },
    hoursPerUnit: { label: "Hours per unit", column: "minutesPerUnit", unit: "h" },
    unitsPerMinute: { label: "Units per minute", column: "unitsPerHour", unit: "/min" },
    setupHours: { label: "Setup hours", column: "setupMinutes", unit: "h" },
  },
  changeovers: { hours: { label: "Hours", column: "minutes", unit: "h" } },
  orders: {
    outstanding: { label: "Quantity outstanding", column: "quantity" },
    ordered: { label: "Quantity ordered, beside the outstanding", column: "quantity", aside: true },
    line: {
      label: "Order line",
      column: "code",
      part: "Line number|Line|Order line|Line item|Order item|SO line|Position|Pos|Item do pedido|Linha|Sequence|Item|Item number",
    },
  },
  demand: { year: { label: "Year", column: "date", part: "Year|Ano" } },
};
