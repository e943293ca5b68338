"use client";

import { useState, type ReactNode } from "react";
import type { RunSettings } from "@/lib/runs/create-run.ts";
import { Disclosure } from "../ui/disclosure.tsx";
import { Checkbox, Field, Input, Select } from "../ui/field.tsx";
import { formatSeconds } from "../ui/format.ts";
import type { MethodChoice, ParameterChoice } from "./method-choices.ts";

const TIMES = [2, 10, 30, 60, 300, 900, 3600];

/** The settings in the values of a form that holds a TimeField, a SettleField and AdvancedFields. */
export function readSolveSettings(values: Record<string, string>, methods: MethodChoice[]): RunSettings {
  const numberAt = (name: string): number | undefined => (values[name] ? Number(values[name]) : undefined);
  const parameters = (methods.find(({ name }) => name === values.method)?.parameters ?? []).flatMap(
    ({ name, type }) => {
      const text = values[`parameters.${name}`];
      return text
        ? [[name, type === "string" ? text : type === "boolean" ? text === "true" : Number(text)]]
        : [];
    },
  );
  return {
    method: values.method,
    seconds: numberAt("seconds"),
    untilSettled: "untilSettled" in values,
    threads: numberAt("threads"),
    seed: numberAt("seed"),
    parameters: Object.fromEntries(parameters),
  };
}

/** `most` is the server's limit. */
export function TimeField({ usual, most }: { usual: number; most: number }): ReactNode {
  const times = new Set([...TIMES, usual].map((seconds) => Math.min(seconds, most)).sort((a, b) => a - b));
  return (
    <Field label="Search for up to" className="w-28">
      <Select name="seconds" defaultValue={Math.min(usual, most)}>
        {[...times].map((seconds) => (
          <option key={seconds} value={seconds}>
            {formatSeconds(seconds)}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function SettleField(): ReactNode {
  return <Checkbox name="untilSettled" label="Stop sooner if the plan settles" defaultChecked />;
}

export function AdvancedFields({
  methods,
  children,
}: {
  methods: MethodChoice[];
  children?: ReactNode;
}): ReactNode {
  const [chosen, setChosen] = useState("auto");
  const method = methods.find(({ name }) => name === chosen);
  return (
    <Disclosure summary={chosen === "auto" ? "Advanced" : `Advanced: ${method?.label}`}>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(11rem,1fr))] gap-3">
        <Field label="Method" hint={method?.summary} className="col-span-2">
          <Select name="method" value={chosen} onChange={(event) => setChosen(event.target.value)}>
            {methods.map(({ name, label }) => (
              <option key={name} value={name}>
                {label}
              </option>
            ))}
          </Select>
        </Field>
        <Field label="Threads" hint="Blank: as many as the worker gives.">
          <Input name="threads" type="number" min={1} />
        </Field>
        <Field label="Seed" hint="Another seed searches another way.">
          <Input name="seed" type="number" min={0} defaultValue={1} />
        </Field>
        {method?.parameters.map((parameter) => (
          <ParameterField key={`${chosen} ${parameter.name}`} parameter={parameter} />
        ))}
        {children}
      </div>
    </Disclosure>
  );
}

function ParameterField({ parameter }: { parameter: ParameterChoice }): ReactNode {
  const { name, type, title, description } = parameter;
  const label =
    title ??
    name
      .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
      .replace(/^./, (letter) => letter.toUpperCase());
  const choices = type === "boolean" ? [true, false] : parameter.enum;
  const control = { name: `parameters.${name}`, defaultValue: String(parameter.default ?? "") };
  return (
    <Field label={label} hint={description}>
      {choices ? (
        <Select {...control}>
          {parameter.default === undefined && <option value="">Automatic</option>}
          {choices.map((choice) => (
            <option key={String(choice)} value={String(choice)}>
              {typeof choice === "boolean" ? (choice ? "Yes" : "No") : choice}
            </option>
          ))}
        </Select>
      ) : (
        <Input {...control} type={type === "string" ? "text" : "number"} step="any" placeholder="Automatic" />
      )}
    </Field>
  );
}
