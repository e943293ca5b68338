// What a file's column may hold, other than a column of the table as it is stored. Browser-safe.
import { z } from "zod";
import { type Column, column, percent, positive, text, time, whole } from "../../plant/tables/column.ts";
import type { TableName } from "../../plant/tables/tables.ts";

export interface ColumnForm {
  label: string;
  /** The column that it is read into, and the unit that it is in. Only a person chooses such a form. */
  column?: string;
  unit?: string;
  /** For a form that is read beside the columns: what its cells are, and its headings as in `COLUMN_NAMES`. */
  cells?: Column;
  names?: string;
}

type Forms = Record<string, ColumnForm>;

function beside(label: string, cells: Column, names: string): ColumnForm {
  return { label, cells: { ...cells, label }, names };
}

const UNNAMED = "|";
const WORDS = text(UNNAMED);
const COUNT = positive(UNNAMED, { unit: "units" });
const POSITION = whole(UNNAMED, [0, 1_000_000]);
const TIME = time(UNNAMED);

const deleted = beside(
  "Marked as deleted",
  WORDS,
  "D_E_L_E_T_|LOEKZ|Deletion indicator|Deleted|Löschkennzeichen",
);
const year = beside("Year", whole(UNNAMED, [0, 2199]), "Year");
const version = beside(
  "Version or alternative",
  WORDS,
  "Version|Versão|Alternative BOM|BOM version|Routing version|Group counter|STLAL|PLNAL|G2_CODIGO",
);
const timeUnit = beside(
  "Unit of the time",
  WORDS,
  "Time unit|Run time unit|Run time unit of measure|Time UoM|VGE02|~Unit|~UoM",
);
const goodShare = beside("Yield", percent(UNNAMED, [1, 100]), "Yield|Rendimento|Rendimiento|Ausbeute");
const packaging: Forms = {
  uom: beside(
    "Unit of the quantity",
    WORDS,
    "UoM|UM|U/M|ME|Unit of measure|Order unit|Sales unit|Component unit|Quantity unit|product_uom|MEINS|GMEIN|VRKME|C2_UM|C6_UM|C7_UM|Unit|Packaging|Embalagem",
  ),
  packSize: beside(
    "Units in a pack",
    COUNT,
    "Conversion factor|UOM conversion factor|Qty per unit of measure|Pack size|Case size|Case pack|Units per box|Units per case|Units per pack|Units per pallet|Units per carton|Fator de conversão",
  ),
};
const orderLines: Forms = {
  outstanding: beside(
    "Quantity outstanding",
    column("number", z.number(), UNNAMED, { unit: "units" }),
    "Outstanding|Open quantity|Remaining|Balance|Saldo|Pending quantity|Quantidade pendente|Quantidade em aberto|Cantidad pendiente|Pendiente|Offene Menge|Restmenge|Still to be delivered|Qty to deliver|Qty to receive|~Open",
  ),
  ordered: { label: "Quantity ordered, beside the outstanding", column: "quantity" },
  line: beside(
    "Order line",
    POSITION,
    "Line number|Line|Order item|Line item|Position|Pos|Posición|Sales document item|POSNR|EBELP|C2_ITEM|C6_ITEM|C7_ITEM|~Sequence|~Item|~Item number",
  ),
  ...packaging,
  dueTime: beside("Time of day due", TIME, "Due time|Delivery time"),
  deleted,
};
const span: Forms = {
  fromTime: beside("Time of day it starts", TIME, "Start|From"),
  toTime: beside("Time of day it ends", TIME, "End|To|Until"),
};
const instant: Forms = { atTime: beside("Time of day", TIME, "Time|Hora|Uhrzeit") };

export const COLUMN_FORMS: Partial<Record<TableName, Forms>> = {
  products: { deleted },
  routings: {
    secondsPerUnit: { label: "Seconds per unit", column: "minutesPerUnit", unit: "s" },
    hoursPerUnit: { label: "Hours per unit", column: "minutesPerUnit", unit: "h" },
    unitsPerMinute: { label: "Units per minute", column: "unitsPerHour", unit: "/min" },
    setupHours: { label: "Setup hours", column: "setupMinutes", unit: "h" },
    base: beside("Units that the time is for", COUNT, "Base quantity|Basismenge|BMSCH|G2_LOTEPAD|?Lot size"),
    timeUnit,
    setupUnit: beside(
      "Unit of the setup time",
      WORDS,
      "Setup unit|Setup time unit|Setup time unit of measure",
    ),
    goodShare,
    version,
    deleted,
  },
  changeovers: { hours: { label: "Hours", column: "minutes", unit: "h" }, timeUnit },
  components: {
    level: beside("Level", WORDS, "Level|Explosion level|Auflösungsstufe|Indent|Depth|STUFE"),
    base: beside(
      "Units that the bill makes",
      COUNT,
      "Base quantity|Basismenge|Output quantity|Parent quantity|Batch size|BMENG|B1_QB",
    ),
    line: beside(
      "Position",
      POSITION,
      "Position|Pos|Line number|Find number|POSNR|G1_TRT|~Item|~Item number|~Sequence",
    ),
    uom: packaging.uom,
    packSize: packaging.packSize,
    billType: beside("Kind of bill", WORDS, "BoM type|Stücklistentyp"),
    phantom: beside("Component is a phantom", WORDS, "Phantom|Phantom item|Fantasma|G1_FANTASM"),
    goodShare,
    version,
    deleted,
  },
  orders: orderLines,
  purchaseOrders: { ...orderLines, status: beside("Status", WORDS, "Status") },
  demand: { year, ...packaging, deleted },
  sales: { year, ...packaging, deleted },
  closures: span,
  breakdowns: span,
  absences: span,
  progress: instant,
  production: instant,
  stockCounts: instant,
};
