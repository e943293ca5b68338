"use client";

import type { ReactNode } from "react";
import { Field, Select } from "@/app/components/ui/field.tsx";

export interface PlantLocale {
  timeZone: string;
  currency: string;
}

/** Browsers know their region but not its money. */
const CURRENCIES: Record<string, string> = Object.fromEntries(
  "ARS AUD BRL CAD CHF CLP CNY COP CZK DKK GBP INR JPY KRW MXN NOK NZD PLN SEK TRY USD ZAR"
    .split(" ")
    .map((currency) => [currency.slice(0, 2), currency]),
);

/** The likeliest for a plant that this browser's user makes. */
export function ownLocale(): PlantLocale {
  const { region = "" } = new Intl.Locale(navigator.language);
  return {
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    currency: CURRENCIES[region] ?? "EUR",
  };
}

interface LocaleFieldsProps {
  locale: PlantLocale;
  /** Those that are settled already. */
  fixed?: Partial<PlantLocale>;
  onChange(locale: PlantLocale): void;
}

export function LocaleFields({ locale, fixed = {}, onChange }: LocaleFieldsProps): ReactNode {
  const field = (name: keyof PlantLocale, label: string, width: string): ReactNode => (
    <Field label={label} className={width}>
      <Select
        value={fixed[name] ?? locale[name]}
        disabled={fixed[name] !== undefined}
        onChange={({ target }) => onChange({ ...locale, [name]: target.value })}
      >
        {[
          ...new Set([
            fixed[name] ?? locale[name],
            ...(name === "timeZone" ? ["UTC"] : []),
            ...Intl.supportedValuesOf(name),
          ]),
        ].map((value) => (
          <option key={value}>{value}</option>
        ))}
      </Select>
    </Field>
  );
  return (
    <div className="flex gap-3">
      {field("timeZone", "Time zone", "w-48 grow")}
      {field("currency", "Currency", "w-20")}
    </div>
  );
}
