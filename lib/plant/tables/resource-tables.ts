// The people and tools that steps need beside a machine.
import { amount, choice, code, dateTime, named, orElse, positive, required, whole } from "./column.ts";
import { calendar, endsAfterStart, machine, name, note, product, resource, table } from "./table.ts";

const SHOP = ["shop"] as const;

export const resources = table({
  ...named("People and tools|Pessoas e ferramentas|Operators|Tools|Operadores|Ferramentas"),
  noun: "person or tool",
  help: "Operators, setters, moulds and jigs: one row for a person, or for a group of any number who are alike.",
  group: "People",
  levels: SHOP,
  key: ["code"],
  columns: {
    code: required(code("Code|Código|Resource|Person|Operator|Tool|Id|Recurso|Pessoa|Operador|Ferramenta")),
    name,
    type: orElse(
      "person",
      choice(
        "Type|Tipo|Kind",
        {
          person: "Person|Pessoa|People|Operator|Labour|Labor|Operador|Mão de obra",
          tool: "Tool|Ferramenta|Mould|Mold|Die|Jig|Fixture|Molde|Gabarito",
        },
        { help: "A tool stays with its step through nights and breaks. A person is free again." },
      ),
    ),
    units: orElse(1, amount("How many|Quantos|Count|Headcount|Quantity|Quantidade")),
    calendar: calendar({ help: "Blank: the plant's own shifts for people. A tool is always there." }),
  },
});

export const needs = table({
  ...named("Needs|Necessidades|Resource needs|Skills|Competências"),
  noun: "need",
  help: "The people and tools that work needs. For each of them, the most specific row applies.",
  group: "People",
  levels: SHOP,
  key: ["product", "step", "machine", "resource", "for"],
  columns: {
    product: product({ help: "Blank: every product." }),
    step: whole("Step|Etapa|Sequence|Operation number|Sequência|Passo", [0, 1_000_000], {
      help: "Blank: every step.",
    }),
    machine: {
      ...machine({ help: "Blank: any machine, but an unlimited one only if the step is given." }),
      // Here a "resource" is a person or a tool.
      aliases: machine().aliases.filter((alias) => !["Resource", "Recurso"].includes(alias)),
    },
    resource: required(resource()),
    units: orElse(
      1,
      amount("How many|Quantos|Count|Quantity|Quantidade", {
        help: "0.5 is a person who tends two machines. 0 makes an exception to a wider row.",
      }),
    ),
    for: orElse(
      "both",
      choice("For|Para|During|Durante", {
        both: "Setup and work|Setup e trabalho|Both|Ambos",
        setup: "Setup|Preparação",
        work: "Work|Trabalho|Run|Execução",
      }),
    ),
    role: code("Role|Função|Skill|Alternative group|Competência", {
      help: "Of a step's rows with the same role, any one will do. Blank: this one is always needed.",
    }),
  },
});

export const absences = table({
  ...named("Absences|Ausências|Leave|Faltas|Férias"),
  noun: "absence",
  help: "People who are ill or on leave, and tools that are away for repair.",
  group: "What happened",
  levels: SHOP,
  key: ["resource", "from"],
  columns: {
    resource: required(resource()),
    from: required(dateTime("From|De|Start|Date|Início|Data")),
    to: dateTime("To|Até|End|Back at|Fim", {
      help: "A date alone includes that day. Blank: the end of the first day.",
    }),
    units: orElse(1, positive("How many|Quantos|Count|Quantity|Quantidade", { help: "Of a group." })),
    note,
  },
  check: endsAfterStart,
});
