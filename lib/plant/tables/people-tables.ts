// The workforce of the aggregate plan.
import { amount, code, date, money, named, orElse, percent, positive, required, whole } from "./column.ts";
import { name, table, team } from "./table.ts";

export const HEADCOUNT: [number, number] = [0, 10_000_000];

export const teams = table({
  ...named("Teams|Equipes|Equipas|Workforce"),
  noun: "team",
  help: "Groups of workers that the aggregate plan hires, lays off and moves.",
  group: "People",
  levels: ["aggregate"],
  key: ["code"],
  columns: {
    code: required(code("Code|Código|Team|Equipe|Equipa|Id")),
    name,
    workers: orElse(
      0,
      whole("Workers|Trabalhadores|Headcount|Funcionários", HEADCOUNT, {
        help: "Until a headcount is recorded.",
      }),
    ),
    minWorkers: whole("Fewest workers|Mínimo de trabalhadores", HEADCOUNT),
    maxWorkers: whole("Most workers|Máximo de trabalhadores", HEADCOUNT),
    wage: money("Wage|Salário|Salary", { help: "Of one worker for a month." }),
    hireCost: money("Hiring cost|Custo de contratação|Custo de admissão"),
    fireCost: money("Lay-off cost|Custo de demissão|Firing cost|Custo de despedimento"),
    productivityLoss: percent("Productivity loss|Perda de produtividade", [0, 99]),
    hoursPerDay: positive("Hours a day|Horas por dia", {
      unit: "hours",
      help: "Turns overtime work into hours. Blank: 8 if the team has overtime tiers.",
    }),
  },
  check({ minWorkers, maxWorkers, hoursPerDay }) {
    if ((hoursPerDay ?? 0) > 24) return { column: "hoursPerDay", message: "must be at most 24" };
    if ((minWorkers ?? 0) > (maxWorkers ?? Infinity))
      return { column: "maxWorkers", message: "must not be below the fewest workers" };
    return undefined;
  },
});

export const overtimeTiers = table({
  ...named("Overtime tiers|Faixas de hora extra|Overtime|Horas extras"),
  noun: "overtime tier",
  help: "The overtime that a team may work at each price. The cheapest tier fills first.",
  group: "People",
  levels: ["aggregate"],
  key: ["team", "tier", "from"],
  columns: {
    team: required(team()),
    tier: orElse(1, whole("Tier|Faixa", [1, 10])),
    hoursPerWorker: required(
      amount("Hours per worker|Horas por trabalhador|Hours|Horas", { unit: "hours", help: "In a month." }),
    ),
    costPerHour: money("Cost per hour|Custo por hora", { help: "The tier's earliest row sets its price." }),
    from: date("From|De", { help: "Gives the tier other hours from this month on." }),
  },
});

export const transfers = table({
  ...named("Transfers|Transferências"),
  noun: "transfer",
  help: "Which teams' workers can move to which, and at what cost.",
  group: "People",
  levels: ["aggregate"],
  key: ["from", "to"],
  columns: {
    from: required(code("From|De|From team", { references: "teams" })),
    to: required(code("To|Para|To team", { references: "teams" })),
    cost: money("Cost|Custo", { help: "Of moving one worker." }),
  },
  check: ({ from, to }) => (from === to ? { column: "to", message: "must be another team" } : undefined),
});
