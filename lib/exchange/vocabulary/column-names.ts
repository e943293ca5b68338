// What ERP exports and home-made sheets call our columns, beyond the names that the tables declare. Browser-safe.
// Names are separated by `|`, and of two headings for one column, the one named earlier is taken. A name after `~` is
// taken only for want of a better one, and a name after `?` is asked about. A unit in brackets is the field's own.
// The words of `synonyms.ts` stand for each other, so most translations need no name here.
import type { TableName } from "../../plant/tables/tables.ts";

/** What a heading may add to the name of any column that holds a product: "Parent part", "From SKU". */
export const PRODUCT_WORDS = ["product", "item", "part", "sku", "article", "material"];

const PRODUCT =
  "Part number|Stock code|Article|Catalogue number|Sachnummer|Internal reference|default_code|MATNR|Product template|product_tmpl_id|Finished good|Finished product|FG|Item to manufacture|Production item|Peça|Pieza|~Model|~Modelo|~Ref|~Reference";
const MACHINE =
  "WC|CT|Centro de trabalho|Posto de trabalho|Puesto de trabajo|Posto|Arbeitsplatz|Workstation|Station|Equipment|Equipamento|Equipo|Asset|Cell|Célula|Machine centre|Production line|Work ctr|ARBPL";
const SUPPLIER = "Supplier name|LIFNR|Buy-from vendor|Buy-from vendor name|Supplier/supplying plant";
const NOTE = "Notes|Remarks|Comments|Obs|Observações|Observaciones|Bemerkung|Grund";
const STOCK =
  "Stock on hand|On-hand stock|Units in stock|Units on hand|Onhand|In stock|Current stock|Starting stock|Beginning stock|Stock balance|Opening balance|Estoque atual|Stock actual|Saldo atual|Saldo em estoque|Saldo|Lagerbestand|Unrestricted|Unrestricted stock|Frei verwendbar|Libre utilización|Utilização livre|LABST|B2_QATU|Actual qty|Balance qty|qty_available|Available stock|Estoque disponível|Stock disponible|Available|Disponível|Disponible";
const DUE =
  "Promised|Promise date|Promised delivery|Data prometida|Fecha prometida|Fecha compromiso|Commitment date|Confirmed date|Ship date|Shipment date|Ship by|Required date|Required by|Required delivery|Need by|Need date|Needed by|Requested date|Request date|Requested delivery|Wunschtermin|Expected delivery|Expected date|Entrega prevista|Previsão de entrega|Data prevista|Data limite|Data de necessidade|Vencimento|Vencimiento|Fälligkeit|Fälligkeitsdatum|Faelligkeit|Fällig|Fällig am|Plazo";
const ORDERED =
  "Ordered|Quantidade pedida|Quantidade solicitada|Required quantity|Requested quantity|Bestellmenge|product_uom_qty|Pieces|Pcs|Peças|Piezas|Unidades|Stück";
const PERIOD =
  "Week starting|Week commencing|Week start|Week of|W/C|Period start|Month start|Start date|Year month|Mês/ano|Competência|Periode|Day|ds";
const FROM = "Start date|Begin|Starts";
const TO = "Until|End date|Ends";

/** By the table that a column refers to, or holds the code of. */
export const CODE_NAMES: Partial<Record<TableName, string>> = {
  products: `${PRODUCT}|~Product name`,
  machines: `${MACHINE}|~Machine name|~Work centre name`,
  resources:
    "Employee|Worker|Staff|Mould|Mold|Molde|Fixture|Mitarbeiter|Werkzeug|Operario|Herramienta|~Resource",
  families:
    "Product group|Item group|Material group|Group|Category|Product category|Categoria|Kategorie|Warengruppe|Product line|Item category code|MATKL|B1_GRUPO",
  orders:
    "WO|MO|SO|OF|OS|PV|Production order|Prod order|Shop order|Works order|Customer order|Ordem de serviço|Sales document|Verkaufsbeleg|AUFNR|VBELN",
};

export const COLUMN_NAMES: Partial<Record<TableName, Record<string, string>>> = {
  products: {
    code: `${PRODUCT}|B1_COD|B2_COD`,
    name: "Material text|Short text|MAKTX|B1_DESC",
    unit: "UM|U/M|ME|Unit of measure|Base unit|Base unit of measure|Stock unit|Stock UOM|Default unit of measure|Mengeneinheit|Basismengeneinheit|BUn|MEINS|B1_UM",
    initialStock: `${STOCK}|Counted quantity|Gezählte Menge|~Quantity|?Units`,
    safetyStock: "Buffer stock|Safety|EISBE|B1_ESTSEG",
    lotSize:
      "Lot quantity|Standard lot|Order multiple|Lote múltiplo|Lote econômico|Lote de produção|Rounding value|EOQ|BSTRF|B1_LE",
    price: "Sell price|Sales price|List price|Standard selling rate|Valor de venda|B1_PRV1",
    unitCost:
      "Standard cost|Cost price|Average cost|Valuation rate|standard_price|Herstellkosten|Purchase price|STPRS|B1_CUSTD",
    holdingCost: "Inventory holding cost|Inventory carrying cost|Holding|Custo de carregamento|Lagerkosten",
    leadDays:
      "Lead|Delivery lead time|Manufacturing lead time|Purchase lead time|Supplier lead time|Planned delivery time|Days to manufacture|Wiederbeschaffungszeit|Lieferzeit|Tiempo de entrega|Plazo de entrega|Prazo de entrega|PLIFZ|B1_PE",
    minOrder: "Minimum lot size|Minimum lot|Mindestbestellmenge|BSTMI|B1_LM",
    supplier: `${SUPPLIER}|Default supplier|Preferred supplier|B1_PROC`,
    phantom: "B1_FANTASM",
  },
  machines: {
    code: `${MACHINE}|H1_CODIGO`,
    name: "KTEXT|H1_DESCRI",
    count: "Machine count|Count|Quantity|Parallel machines|Job capacity",
    efficiency: "Performance|Time efficiency|Leistungsgrad|Nutzungsgrad|Rendimiento",
    overtimeHours: "Overtime hours per week|Horas extras por semana",
  },
  resources: { units: "People|Workers|Available" },
  routings: {
    product: `${PRODUCT}|G2_PRODUTO|Routing number|~Product name|?Routing|?Route|?Router|?Bill of material|?BOM`,
    machine: `${MACHINE}|G2_RECURSO|~Machine name|~Work centre name|?No`,
    step: "Operation sequence|Step number|Sequence number|Operation order|Step order|Stage|Fase|Operation/activity|AVO|VORNR|G2_OPERAC|~Operation|~Activity",
    operation:
      "Operation name|Operation short text|Step name|Process|Processo|Proceso|Activity|Atividade|Actividad|Task|LTXA1|G2_DESCRI|~Step",
    minutesPerUnit:
      "Time|Cycle|Ciclo|Zyklus|Takt|Run|Runtime|Unit time|Unitário|Process|Processing|Processamento|Proceso|Bearbeitung|Stückzeit|Produção|Execução|Duration|Manual duration|time_cycle_manual (min)|te|VGW02|G2_TEMPAD",
    fixedMinutes:
      "Time per batch|Cycle per batch|Run per batch|Duration per batch|Process per batch|Batch|Fixed",
    setupMinutes: "Changeover|Troca|Cambio|tr|G2_SETUP (h)",
    waitMinutes: "Cooling|Drying|Curing|Liegezeit|Wartezeit",
    unitsPerHour:
      "Quantity per hour|Parts per hour|Output per hour|Production per hour|Capacity per hour|Run rate|Production rate|Taxa de produção|Speed|Velocidade|Velocidad|Throughput|Produtividade|Leistung|UPH|PPH|UPM (/min)",
    minLot: "Minimum run",
    scrap: "Ausschuss|Merma|Scrap factor",
  },
  changeovers: {
    from: "Previous|Prev|Anterior|Current|Predecessor|Vorgänger|Origen|From family|From group|From colour|From color",
    to: "Next|Próximo|Siguiente|Following|Successor|Nachfolger|A producto|To family|To group|To colour|To color",
    minutes: "Time|Troca|Cambio|Duration",
  },
  components: {
    product:
      "Production BOM No.|Finished good|Finished product|FG|End item|Item to manufacture|Production item|Product template|product_tmpl_id|Produto acabado|Producto terminado|Header material|Kopfmaterial|Oberteil|MATNR|G1_COD|~Item|~Part|~SKU|~Article|~Material|?BOM|?bom_id|?Recipe",
    component:
      "Raw material|Matéria-prima|Ingrediente|Zutat|Rohstoff|Unterteil|Input|Sub part|RM|IDNRK|G1_COMP|~Material|~Part|~Item|~SKU|~Article|~Product",
    quantity:
      "Per assembly qty|Required quantity|Quantity needed|Quantity used|Consumption|Consumed|Quantidade necessária|Cantidad requerida|Einsatzmenge|MNGKO|G1_QUANT|~Amount",
    scrap: "Scrap factor|Ausschuss|Merma|AUSCH|G1_PERDA",
    from: "Starting date|Effective date|Gültig ab|Válido desde|DATUV|G1_INI",
    to: "Ending date|Valid until|Expiry date|Gültig bis|DATUB|G1_FIM",
  },
  shifts: {
    name: "Shift",
    days: "Working days|Work days|Day of week|dayofweek|Wochentag|Wochentage",
    start: "Horário de início|Work from|hour_from|~From",
    end: "Horário de fim|Work to|hour_to|Salida|~To",
    isBreak: "Pause|Descanso",
  },
  closures: { from: `${FROM}|Day`, to: TO, note: `${NOTE}|Holiday|Feriado|Festivo|Feiertag|Name` },
  breakdowns: { from: `${FROM}|Date`, to: TO, note: NOTE },
  absences: { from: FROM, to: TO, note: NOTE },
  orders: {
    code: `${CODE_NAMES.orders}|Order reference|Document number|Belegnummer|C2_NUM|C6_NUM|~Name|~Reference|?PO|?Purchase order`,
    product: `${PRODUCT}|Order product|Source No.|PLNBEZ|C2_PRODUTO|C6_PRODUTO|~Product name`,
    quantity: `${ORDERED}|Target quantity|Quantity to produce|Qty to manufacture|Gesamtmenge|GAMNG|KWMENG|C2_QUANT|C6_QTDVEN|Volume|~Demand`,
    delivered: "Shipped|Quantidade atendida|Quantidade faturada|C6_QTDENT",
    due: `${DUE}|Basic finish date|Eckendtermin|End date|GLTRP|EDATU|VDATU|C2_DATPRF|C6_ENTREG`,
    release: "Start date|Starting date|Basic start date|Eckstarttermin|Not before|GSTRP|C2_DATPRI",
    customer:
      "Customer name|Razão social|Sold-to|Sold-to party|Sell-to customer|Sell-to customer name|Auftraggeber|Account|KUNNR|C6_CLI|~Partner",
    weight: "Urgency|Urgência",
    status: "System status|Systemstatus|STTXT",
    note: NOTE,
  },
  purchaseOrders: {
    code: "Purchasing document|Einkaufsbeleg|Bestellung|Bestellnummer|EBELN|C7_NUM|Order|Order reference|Document number|Belegnummer|~Name|~Reference",
    product: `${PRODUCT}|C7_PRODUTO|Component|Raw material|~Product name`,
    quantity: `${ORDERED}|C7_QUANT`,
    received: "Delivered|Goods receipt|GR|WEMNG|C7_QUJE",
    due: `Expected receipt|Receipt date|Expected arrival|Arrival|ETA|Schedule date|date_planned|EINDT|C7_DATPRF|${DUE}|End date`,
    supplier: `${SUPPLIER}|C7_FORNECE|~Partner`,
    note: NOTE,
  },
  stockCounts: { quantity: `Counted|Count|Contagem|${STOCK}`, at: "Count date|As of|Stichtag" },
  demand: {
    product: `${PRODUCT}|C4_PRODUTO|~Product name`,
    date: `${PERIOD}|Bucket|Forecast date|C4_DATA|~Due date`,
    quantity: "Sales forecast|Quantidade prevista|Demanda prevista|Planned quantity|C4_QUANT|Volume|~Sales",
  },
  sales: {
    product: `${PRODUCT}|D2_COD|~Product name`,
    date: `Billing date|Posting date|Ship date|Rechnungsdatum|Fakturadatum|Fecha de factura|FKDAT|D2_EMISSAO|${PERIOD}`,
    quantity:
      "Shipped|Invoiced|Billed|Vendido|Vendida|Absatz|Verkaufte Menge|Actual|Actual sales|Ordered|FKIMG|D2_QUANT|Volume|~Demand",
  },
};

/** The words that only say what a sheet is about, which a heading may add: "Order status", "Maintenance start". */
export const SUBJECT_WORDS: Partial<Record<TableName, string>> = {
  products: "product item part material sku article",
  machines: "machine resource work centre workstation line equipment",
  resources: "resource employee operator tool",
  routings: "operation routing route step standard planned machine",
  changeovers: "changeover setup",
  components: "bom bill component child line",
  orders: "order sale so wo mo line production work job planned scheduled",
  purchaseOrders: "purchase po order line planned scheduled",
  demand: "forecast demand",
  sales: "sale invoice order transaction shipment",
  shifts: "shift",
  closures: "maintenance manutencao mantenimiento wartung closure downtime holiday shutdown planned",
  breakdowns: "breakdown downtime failure",
  absences: "absence leave",
};

/** Odoo's "Order Lines/Quantity" and ERPNext's "Qty (Items)" belong to a document's lines, not to its head. */
export const LINE_GROUPS: Partial<Record<TableName, RegExp>> = {
  components: /^(?:bom ?lines?(?: ids)?|components?|items|stucklisten(?:positionen|zeilen)|komponenten)$/,
  orders: /^(?:order ?lines?|items|auftrags(?:positionen|zeilen)|lineas del pedido)$/,
  purchaseOrders: /^(?:order ?lines?|items|bestell(?:positionen|zeilen)|lineas del pedido)$/,
  sales: /^(?:(?:order|invoice) ?lines?|items)$/,
  shifts: /^(?:attendance ids|working time|arbeitszeit)$/,
  routings: /^(?:operations?(?: ids)?|vorgange)$/,
};
