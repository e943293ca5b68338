// The few settings of each level that a planner decides when asking for a plan.
import { useState, type ReactNode } from "react";
import { Field, Input, Select } from "@/app/components/ui/field.tsx";
import type { Kind } from "@/lib/engines/kinds.ts";
import type { Cell } from "@/lib/plant/tables/column.ts";
import { SETTINGS, TIE_BREAK_WEIGHT, type PlantSettings } from "@/lib/plant/tables/settings.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";

type Name = keyof PlantSettings;
type Labels = Partial<Record<Name, string>>;

const NUMBERS: Record<Kind, Labels> = {
  aggregate: { aggregateMonths: "Months ahead" },
  master: { masterWeeks: "Weeks ahead" },
  materials: { materialsWeeks: "Weeks ahead" },
  lots: { lotsWeeks: "Weeks ahead", crews: "Crews" },
  shop: { shopDays: "Days ahead" },
};

const CHOICES: Partial<Record<Kind, Labels>> = {
  aggregate: { aggregateGoal: "Goal" },
  materials: { materialsPeriod: "Plan by" },
};

const PRIORITIES: Labels = {
  unmetPriority: "Meeting demand",
  safetyPriority: "Safety stock",
  stockPriority: "Low stock",
  overtimePriority: "Little overtime",
};
const PRIORITY_WORDS = ["No matter", "Very low", "Low", "Normal", "High", "Above all"];

const SHOP_GOALS: Labels = {
  tardinessWeight: "Least tardiness",
  tardyOrdersWeight: "Fewest late orders",
  maxTardinessWeight: "Least worst tardiness",
  flowTimeWeight: "Shortest flow time",
  makespanWeight: "Earliest finish",
  setupTimeWeight: "Least setup time",
};
const MIX = "mix";

const entries = (labels: Labels): [Name, string][] => Object.entries(labels) as [Name, string][];

/** Those of the form's values that are settings of the plant. All are sent, so the plan follows what is on screen. */
export function readChoices(values: Record<string, string>): Cells {
  const read = (name: string, text: string): Cell =>
    text === "" ? null : SETTINGS[name].type === "choice" ? text : Number(text);
  const chosen = Object.entries(values).filter(([name]) => Object.hasOwn(SETTINGS, name));
  return Object.fromEntries(chosen.map(([name, text]) => [name, read(name, text)]));
}

export function LevelChoices({ kind, saved }: { kind: Kind; saved: PlantSettings }): ReactNode {
  return (
    <>
      {entries(CHOICES[kind] ?? {}).map(([name, label]) => (
        <Field key={name} label={label} className="w-44">
          <Select name={name} defaultValue={String(saved[name])}>
            {SETTINGS[name].choices?.map((choice) => (
              <option key={choice.value} value={choice.value}>
                {choice.label}
              </option>
            ))}
          </Select>
        </Field>
      ))}
      {kind === "master" &&
        entries(PRIORITIES).map(([name, label]) => (
          <Field key={name} label={label} className="w-28">
            <Select name={name} defaultValue={String(saved[name])}>
              {PRIORITY_WORDS.map((word, priority) => (
                <option key={word} value={priority}>
                  {word}
                </option>
              ))}
            </Select>
          </Field>
        ))}
      {kind === "shop" && <ShopGoal saved={saved} />}
      {entries(NUMBERS[kind]).map(([name, label]) => (
        <Field key={name} label={label} className="w-24">
          <Input
            name={name}
            type="number"
            min={0}
            placeholder={String(SETTINGS[name].default ?? "No limit")}
            defaultValue={String(saved[name] ?? "")}
          />
        </Field>
      ))}
    </>
  );
}

/** One goal by name, with setups to break its ties, or a weight on each. */
function ShopGoal({ saved }: { saved: PlantSettings }): ReactNode {
  const weighted = entries(SHOP_GOALS).filter(
    ([name]) => Number(saved[name]) > (name === "setupTimeWeight" ? TIE_BREAK_WEIGHT : 0),
  );
  const usual = weighted.length === 1 ? weighted[0][0] : MIX;
  const [goal, setGoal] = useState<string>(usual);
  function weightOf(name: Name): number {
    if (goal === usual) return Number(saved[name]);
    if (name === goal) return 1;
    // A late order counts as one, so there setups need a far smaller weight to do no more than break ties.
    return name === "setupTimeWeight" ? TIE_BREAK_WEIGHT ** (goal === "tardyOrdersWeight" ? 2 : 1) : 0;
  }
  return (
    <>
      <Field label="Goal" className="w-48">
        <Select value={goal} onChange={(event) => setGoal(event.target.value)}>
          {entries(SHOP_GOALS).map(([name, label]) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
          <option value={MIX}>A mix of these</option>
        </Select>
      </Field>
      {goal === MIX ? (
        <div className="order-last flex w-full flex-wrap gap-x-3 gap-y-1">
          {entries(SHOP_GOALS).map(([name, label]) => (
            <Field key={name} label={label} className="w-32">
              <Input
                name={name}
                type="number"
                min={0}
                step="any"
                defaultValue={String(saved[name])}
                required
              />
            </Field>
          ))}
          <p className="w-full text-xs text-faint">
            Each weight prices one minute, except that of late orders, which prices one order.
          </p>
        </div>
      ) : (
        entries(SHOP_GOALS).map(([name]) => (
          <input key={name} type="hidden" name={name} value={weightOf(name)} />
        ))
      )}
    </>
  );
}
