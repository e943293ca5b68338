"use client";

import { useState, type ReactNode } from "react";
import { pickColumns, RowForm } from "@/app/components/rows/row-form.tsx";
import type { ActionFailure } from "@/app/components/ui/action-result.ts";
import { Field, Select } from "@/app/components/ui/field.tsx";
import { amount, choice, required } from "@/lib/plant/tables/column.ts";
import { SETTINGS } from "@/lib/plant/tables/settings.ts";
import { product, type Cells } from "@/lib/plant/tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import type { ScenarioChange } from "@/lib/runs/scenarios/scenario.ts";
import { COUNTED } from "@/lib/runs/scenarios/sweep.ts";

export interface ChangeFormProps {
  plantId: string;
  action: { pending: boolean; failure: ActionFailure | undefined };
  onAdd(change: ScenarioChange): void;
}

const ADD = "Add to the scenario";

const DEMAND_COLUMNS = {
  percent: required(amount("Change (%)|Variação (%)", { help: "Below zero for less." })),
  product: product({ help: "Blank: every product." }),
  scope: choice("Applies to|Aplica-se a", {
    all: "Forecast and open orders|Previsão e pedidos",
    forecast: "Forecast only|Só a previsão",
  }),
};

function DemandForm({ onAdd, ...form }: ChangeFormProps): ReactNode {
  const submit = (cells: Cells): void =>
    onAdd({
      type: "demand",
      percent: Number(cells.percent),
      product: (cells.product ?? null) as string | null,
      orders: cells.scope === "all",
    });
  return (
    <RowForm
      {...form}
      columns={DEMAND_COLUMNS}
      usual={{ percent: 10, scope: "all" }}
      submitLabel={ADD}
      onSubmit={submit}
    />
  );
}

function newRowForm(table: TableName, names: string[], usual?: Cells): (props: ChangeFormProps) => ReactNode {
  return function NewRowForm({ onAdd, ...form }) {
    const submit = (values: Cells): void => onAdd({ type: "row", change: { action: "add", table, values } });
    return (
      <RowForm
        {...form}
        columns={pickColumns(table, names)}
        usual={usual}
        submitLabel={ADD}
        onSubmit={submit}
      />
    );
  };
}

function countForm(table: keyof typeof COUNTED, label: string): (props: ChangeFormProps) => ReactNode {
  const { code, [COUNTED[table]]: count } = TABLES[table].columns;
  const columns = {
    code: { ...code, label, references: table },
    [COUNTED[table]]: { ...count, label: "How many in all", required: true, default: null, help: undefined },
  };
  return function CountForm({ onAdd, ...form }) {
    const submit = ({ code: chosen, ...values }: Cells): void =>
      onAdd({ type: "row", change: { action: "change", table, key: { code: chosen }, values } });
    return <RowForm {...form} columns={columns} submitLabel={ADD} onSubmit={submit} />;
  };
}

function Chooser<Value extends string>(props: {
  label: string;
  value: Value;
  labels: [Value, string][];
  onChange(value: NoInfer<Value>): void;
}): ReactNode {
  return (
    <Field label={props.label}>
      <Select value={props.value} onChange={({ target }) => props.onChange(target.value as Value)}>
        {props.labels.map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
    </Field>
  );
}

function SettingForm({ onAdd, ...form }: ChangeFormProps): ReactNode {
  const [name, setName] = useState("crews");
  const labels = Object.entries(SETTINGS).map(([key, { label }]): [string, string] => [key, label]);
  return (
    <div className="flex flex-col gap-3">
      <Chooser label="Setting" value={name} labels={labels} onChange={setName} />
      <RowForm
        key={name}
        {...form}
        columns={{ value: { ...SETTINGS[name], label: "Value" } }}
        submitLabel={ADD}
        onSubmit={({ value = null }) => onAdd({ type: "setting", name, value })}
      />
    </div>
  );
}

const ROW_ACTIONS: ["add" | "change" | "delete", string][] = [
  ["change", "Change a row"],
  ["add", "Add a row"],
  ["delete", "Delete a row"],
];

function AnyRowForm({ onAdd, ...form }: ChangeFormProps): ReactNode {
  const [table, setTable] = useState<TableName>("machines");
  const [action, setAction] = useState(ROW_ACTIONS[0][0]);
  const { key, columns: all } = TABLES[table];
  const columns = pickColumns(table, action === "delete" ? key : Object.keys(all));
  if (action !== "add") {
    for (const name of Object.keys(columns))
      if (!key.includes(name)) columns[name] = { ...all[name], required: false, help: undefined };
    if ("code" in columns) columns.code = { ...columns.code, references: table };
  }
  function submit(cells: Cells): void {
    const part = (inKey: boolean): Cells =>
      Object.fromEntries(Object.entries(cells).filter(([name]) => key.includes(name) === inKey));
    if (action === "add") onAdd({ type: "row", change: { action, table, values: cells } });
    else if (action === "delete") onAdd({ type: "row", change: { action, table, key: cells } });
    else onAdd({ type: "row", change: { action, table, key: part(true), values: part(false) } });
  }
  return (
    <div className="flex flex-col gap-3">
      <div className="grid grid-cols-2 gap-3">
        <Chooser
          label="Table"
          value={table}
          labels={TABLE_NAMES.map((name) => [name, TABLES[name].label])}
          onChange={setTable}
        />
        <Chooser label="What to do" value={action} labels={ROW_ACTIONS} onChange={setAction} />
      </div>
      <RowForm key={table + action} {...form} columns={columns} submitLabel={ADD} onSubmit={submit} />
    </div>
  );
}

export const CHANGE_FORMS = [
  { label: "Demand", help: "More or less of everything, or of one product.", Form: DemandForm },
  {
    label: "One more shift",
    help: "A plant with no shifts is always open, so there a first shift takes hours away.",
    Form: newRowForm("shifts", ["start", "end", "days", "calendar", "from", "to"], {
      days: "Mon-Fri",
      start: "22:00",
      end: "06:00",
    }),
  },
  {
    label: "Machine down",
    help: "A machine is out of action for a time.",
    Form: newRowForm("breakdowns", ["from", "to", "machine", "which"]),
  },
  {
    label: "More machines",
    help: "Another machine just like one that the plant has, or one fewer.",
    Form: countForm("machines", "Machine"),
  },
  {
    label: "More people",
    help: "One more operator in a group, a second mould, or one fewer.",
    Form: countForm("resources", "Person or tool"),
  },
  {
    label: "Someone absent",
    help: "A person, some of a group, or a tool is away for a time.",
    Form: newRowForm("absences", ["resource", "units", "from", "to"]),
  },
  {
    label: "Rush order",
    help: "An order that the plant does not have yet.",
    Form: newRowForm("orders", ["code", "product", "quantity", "due", "customer", "weight"], {
      code: "RUSH",
      weight: 5,
    }),
  },
  { label: "A setting", help: "Such as the number of crews, or the warehouse limit.", Form: SettingForm },
  { label: "Any row", help: "To change a row, name it and fill in only what differs.", Form: AnyRowForm },
];
