// What other systems call our tables, beyond the names that the tables declare. Browser-safe.
import type { TableName } from "../../plant/tables/tables.ts";

export const OTHER_TABLE_NAMES: Partial<Record<TableName, string>> = {
  products:
    "Materials|Parts|SKUs|Item master|Material master|Artikelstamm|Materialstamm|Stock|Inventory|On hand|Lagerbestand|Saldos|Buffers|product.template|stock.quant|MARA|MARC|MARD|MB52|SB1|SB2",
  machines:
    "Resources|Workstations|Equipment|Equipamentos|Equipos|Machine centres|Arbeitsplätze|Arbeitsplaetze|CRHD|SH1",
  routings:
    "Routing lines|mrp.routing.workcenter|Process plans|Cycle times|Arbeitsplan|Arbeitspläne|Rutas|Hoja de ruta|PLPO|SG2",
  changeovers: "Setup matrix|Job changes|Setup times|Rüstmatrix|Rüstzeiten|Cambios|Matriz de setup",
  components:
    "BOMs|BOM lines|Product structure|Recipes|Formulas|Ficha técnica|Lista de materiales|Escandallo|Stückliste|Stücklisten|Stueckliste|Operation materials|STPO|CS11|CS12|SG1",
  resources:
    "People|Staff|Employees|Workers|Labour|Labor|Moulds|Molds|Tooling|Mitarbeiter|Personal|Werkzeuge|Operarios|Herramientas",
  needs: "Operation resources|Skill matrix|Tool requirements",
  orders:
    "Sales orders|Customer orders|Work orders|Production orders|Sales lines|Jobs|Backlog|Carteira|SO|WO|OPs|mrp.production|COOIS|VA05|VBAP|AFKO|SC2|SC6",
  purchaseOrders:
    "PO|POs|Purchase lines|Supplier orders|Scheduled receipts|Bestellungen|EKPO|EKET|ME2M|ME2N|ME2L|SC7",
  demand: "Sales forecast|Sales plan|Demand plan|Demand forecast|Absatzplan|Absatzplanung|SC4",
  sales:
    "Sales|History|Histórico|Demand history|Order history|Actuals|Invoices|Shipments|Faturamento|Facturación|Absatz|Verkäufe|VBRP|SD2",
  shifts: "Schichtplan|Arbeitszeiten|Calendar|resource.calendar",
  closures: "Downtime|Shutdowns|Mantenimiento|Manutenção|Festivos|Feiertage|Wartung",
};

/** Sheets that come with an export and hold none of our tables. */
export const FOREIGN_NAMES =
  "Customers|Suppliers|Locations|Warehouses|Users|Contacts|Partners|res.partner|Notes|Read me|Readme|Instructions|Instruções|Legend|Cover";
