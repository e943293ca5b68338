// A plant's settings, declared as columns so that forms and workbooks treat them as they treat a row.
import { IANAZone } from "luxon";
import { InputError } from "../../engines/input-error.ts";
import { HIGHEST_PRIORITY, NORMAL_PRIORITY } from "../../engines/master/priorities.ts";
import {
  amount,
  anyText,
  choice,
  column,
  dateTime,
  flag,
  orElse,
  time,
  units,
  whole,
  type Column,
} from "./column.ts";
import { parseCells } from "./parse-row.ts";
import type { Columns, ValuesOf } from "./table.ts";

/** Settings are validated each time a plant is read, and `create` keeps the zones that it has checked. */
function isTimeZone(timeZone: string): boolean {
  return IANAZone.create(timeZone).isValid;
}

const timeZone = anyText.refine(isTimeZone, "must be a time zone such as Europe/Lisbon");
const currency = anyText.toUpperCase().regex(/^[A-Z]{3}$/, "must be a currency code such as EUR");

const aggregate = { levels: ["aggregate"] } as const;
const master = { levels: ["master"] } as const;
const materials = { levels: ["materials"] } as const;
const lots = { levels: ["lots"] } as const;
const shop = { levels: ["shop"] } as const;
const stock = { levels: ["aggregate", "master", "materials", "lots"] } as const;

const weight = {
  ...master,
  advanced: true,
  help: "At normal priority. Blank: scaled to the plant's demand.",
};

/** A minute of lateness outweighs a thousand of setup. */
export const TIE_BREAK_WEIGHT = 0.001;

function priority(names: `${string}|${string}`): Column<number> {
  const help = "From 0 (no matter) through 3 (normal) to 5 (above all).";
  return orElse(NORMAL_PRIORITY, whole(names, [0, HIGHEST_PRIORITY], { ...master, help }));
}

/** A setting with exactly one level belongs on that level's screen. */
const declared = {
  timeZone: orElse(
    "UTC",
    column("text", timeZone, "Time zone|Fuso horário", {
      help: "Every date and time in the plant's data is on this clock.",
    }),
  ),
  currency: orElse("EUR", column("text", currency, "Currency|Moeda", { levels: [] })),
  planningStart: dateTime("Planning start|Início do planejamento", {
    help: "Blank: plans start now. With a date they start then, or at the latest record, however much time passes.",
  }),
  stockDate: dateTime("Stock date|Data do estoque", {
    ...stock,
    help: "When the products' initial stock was true. Blank: the planning start.",
  }),
  costPeriod: orElse(
    "week",
    choice(
      "Holding and backlog costs are per|Custos de estoque e atraso por",
      { week: "Week|Semana", month: "Month|Mês" },
      { levels: ["aggregate", "materials", "lots"] },
    ),
  ),
  pastForecast: orElse(
    "sold",
    choice(
      "Past forecast|Previsão passada",
      { sold: "Counts as sold|Conta como vendida", dropped: "Is dropped|É descartada" },
      { ...stock, help: "What becomes of forecast that no order took up, once its day has passed." },
    ),
  ),
  consumeBackDays: orElse(
    0,
    whole("Orders consume forecast back (days)|Pedidos consomem previsão anterior (dias)", [0, 366], {
      ...stock,
      help: "What an order cannot take from the forecast of its own period, it takes from this many days before.",
    }),
  ),
  consumeAheadDays: orElse(
    0,
    whole("Orders consume forecast ahead (days)|Pedidos consomem previsão posterior (dias)", [0, 366], {
      ...stock,
      help: "And then from this many days after.",
    }),
  ),

  aggregateMonths: orElse(
    12,
    whole("Aggregate horizon (months)|Horizonte agregado (meses)", [1, 60], aggregate),
  ),
  aggregateFrozenMonths: orElse(
    0,
    whole("Aggregate frozen zone (months)|Zona congelada agregada (meses)", [0, 60], aggregate),
  ),
  aggregateGoal: orElse(
    "cost",
    choice(
      "Goal|Objetivo",
      { cost: "Least cost|Menor custo", margin: "Most margin|Maior margem" },
      aggregate,
    ),
  ),
  wholeUnits: orElse(false, flag("Whole units only|Apenas unidades inteiras", aggregate)),

  masterWeeks: orElse(12, whole("Master horizon (weeks)|Horizonte mestre (semanas)", [1, 104], master)),
  masterFrozenWeeks: orElse(
    0,
    whole("Master frozen zone (weeks)|Zona congelada mestre (semanas)", [0, 104], master),
  ),
  stockPriority: priority("Priority of low stock|Prioridade de estoque baixo"),
  unmetPriority: priority("Priority of meeting demand|Prioridade de atender a demanda"),
  safetyPriority: priority("Priority of safety stock|Prioridade do estoque de segurança"),
  overtimePriority: priority("Priority of little overtime|Prioridade de poucas horas extras"),
  stockWeight: amount("Weight of a unit in stock|Peso de uma unidade em estoque", weight),
  unmetWeight: amount("Weight of a unit unmet|Peso de uma unidade não atendida", weight),
  safetyWeight: amount("Weight of a unit below safety stock|Peso de uma unidade abaixo da segurança", weight),
  overtimeWeight: amount("Weight of an hour of overtime|Peso de uma hora extra", weight),

  materialsWeeks: orElse(
    12,
    whole("Materials horizon (weeks)|Horizonte de materiais (semanas)", [1, 74], materials),
  ),
  materialsPeriod: orElse(
    "week",
    choice(
      "Materials are planned by|Materiais planejados por",
      { week: "Week|Semana", day: "Day|Dia" },
      materials,
    ),
  ),
  materialsFrozenDays: orElse(
    0,
    whole("Materials frozen zone (days)|Zona congelada de materiais (dias)", [0, 518], materials),
  ),

  lotsWeeks: orElse(4, whole("Lot horizon (weeks)|Horizonte de lotes (semanas)", [1, 26], lots)),
  lotsFrozenDays: orElse(0, whole("Lot frozen zone (days)|Zona congelada de lotes (dias)", [0, 182], lots)),
  lotsTiming: orElse(
    "fixed",
    choice(
      "Lots run|Os lotes correm",
      {
        fixed: "By day or shift|Por dia ou turno",
        flexible: "In sequence within a week|Em sequência na semana",
      },
      lots,
    ),
  ),
  slotsPerDay: orElse(
    1,
    whole("Lots a day on a line|Lotes por dia numa linha", [1, 6], {
      ...lots,
      help: "By day or shift: the day is cut into this many equal slots.",
    }),
  ),
  dayStart: orElse("00:00", time("Day starts at|O dia começa às", lots)),
  lotsPerWeek: orElse(
    7,
    whole("Lots a week on a line|Lotes por semana numa linha", [1, 50], {
      ...lots,
      help: "In sequence: the most lots that a line runs in a week.",
    }),
  ),
  crews: whole("Crews|Turmas", [0, 100_000], {
    ...lots,
    help: "Shared by the lines, in each day or shift. Blank: no limit.",
  }),
  warehouse: units("Warehouse limit|Limite do armazém", {
    ...lots,
    help: "On the total stock at the end of a week.",
  }),

  shopDays: whole("Shop horizon (days)|Horizonte da fábrica (dias)", [1, 3650], {
    ...shop,
    help: "Orders due later, and not started, wait for a later plan. Blank: every open order.",
  }),
  shopEarlyDays: whole("Finish at most (days early)|Concluir no máximo (dias antes)", [0, 3650], {
    ...shop,
    help: "Work waits so as not to finish earlier, unless the load ahead needs it sooner. Blank: it starts as soon as it can.",
  }),
  shopFrozenHours: orElse(
    0,
    whole("Shop frozen zone (hours)|Zona congelada da fábrica (horas)", [0, 8760], shop),
  ),
  tardinessWeight: orElse(1, amount("Weight of total lateness|Peso do atraso total", shop)),
  tardyOrdersWeight: orElse(0, amount("Weight of late orders|Peso dos pedidos atrasados", shop)),
  maxTardinessWeight: orElse(0, amount("Weight of the worst lateness|Peso do maior atraso", shop)),
  flowTimeWeight: orElse(0, amount("Weight of flow time|Peso do tempo de fluxo", shop)),
  makespanWeight: orElse(0, amount("Weight of makespan|Peso do makespan", shop)),
  setupTimeWeight: orElse(
    TIE_BREAK_WEIGHT,
    amount("Weight of setup time|Peso do tempo de setup", {
      ...shop,
      help: "At 0.001, lateness comes first, and changeovers decide between plans that are as punctual.",
    }),
  ),
  shopFollowsLots: orElse(
    true,
    flag("Follow the lot schedule|Seguir a programação de lotes", {
      ...shop,
      help: "Where a lot schedule is published, the shop keeps its lines and its sequence.",
    }),
  ),
  keepTogether: orElse(
    false,
    flag("Keep steps together|Manter etapas juntas", {
      ...shop,
      help: "Consecutive steps of an order on one machine run with no other work between.",
    }),
  ),
  setupAhead: orElse(
    true,
    flag("Set up ahead|Setup antecipado", {
      ...shop,
      help: "A machine may be set up before the parts arrive.",
    }),
  ),
};

export type PlantSettings = ValuesOf<typeof declared>;
export const SETTINGS: Columns = declared;

/** What a new plant starts with, in settings where a blank means something else. */
export const NEW_PLANT_SETTINGS: Partial<PlantSettings> = { shopEarlyDays: 14 };

/** Settings that `input` leaves out keep their value in `base`, or take their default. Throws an InputError. */
export function parseSettings(input: Record<string, unknown>, base?: PlantSettings): PlantSettings {
  const { row, issues } = parseCells(SETTINGS, input, base);
  if (issues.length > 0)
    throw new InputError(issues.map(({ column, message }) => ({ path: `settings.${column}`, message })));
  return row as PlantSettings;
}
