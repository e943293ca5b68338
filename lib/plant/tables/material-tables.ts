// What products are made of, and what is on order from suppliers.
import { code, date, dateTime, named, orElse, percent, positive, required, units, whole } from "./column.ts";
import { QUANTITY } from "./demand-tables.ts";
import { endsAfterStart, note, product, table } from "./table.ts";

export const components = table({
  ...named("Bills of materials|Listas de materiais|Components|Bill of materials|BOM|Componentes|Estrutura"),
  noun: "component",
  help: "The parts that go into one unit of a product. A part may have a bill of its own.",
  group: "Products",
  levels: ["materials", "shop"],
  key: ["product", "component", "step", "from"],
  columns: {
    product: required(
      code("Product|Produto|Parent|Parent item|Assembly|Item pai|Produto pai|Conjunto", {
        references: "products",
      }),
    ),
    component: required(
      code("Component|Componente|Child|Child item|Component item|Ingredient|Item filho|Insumo", {
        references: "products",
      }),
    ),
    quantity: orElse(
      1,
      positive(`${QUANTITY}|Quantity per|Qty per|Usage|Consumo`, {
        unit: "units",
        help: "In one unit of the product.",
      }),
    ),
    scrap: percent("Scrap|Refugo|Loss|Waste|Perda", [0, 99], {
      help: "The share of what goes in that is lost: at 20, 250 go in for 200.",
    }),
    step: whole("Step|Etapa|Operation number|Passo", [0, 1_000_000], {
      help: "The routing step that uses it. Blank: the first.",
    }),
    from: date("Valid from|Válido de|From|Start date|Effective from|Início da validade", {
      help: "For work that starts on this day or later.",
    }),
    to: date("Valid to|Válido até|To|End date|Effective to|Fim da validade", {
      help: "For work that starts on this day or earlier.",
    }),
  },
  check: endsAfterStart,
});

export const purchaseOrders = table({
  ...named("Purchase orders|Pedidos de compra|Purchases|Open purchases|Compras|Ordens de compra"),
  noun: "purchase order",
  help: "What suppliers are to deliver. An order is open until all of it is received.",
  group: "Demand",
  levels: ["materials", "shop"],
  key: ["code"],
  columns: {
    code: required(code("Purchase order|Pedido de compra|Code|PO|PO number|Código|Ordem de compra|OC")),
    product: required(product()),
    quantity: required(positive(QUANTITY, { unit: "units" })),
    received: units("Received|Recebido|Quantity received|Quantidade recebida", {
      help: "Units so far. Raising it records a receipt now.",
    }),
    due: dateTime("Due|Entrega|Due date|Delivery date|Promised date|Data de entrega|Prazo", {
      help: "When the rest arrives. A date alone means the end of that day. Blank: after the product's lead time.",
    }),
    supplier: code("Supplier|Fornecedor|Vendor", { levels: [], help: "Blank: the product's." }),
    note,
  },
});
