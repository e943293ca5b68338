// The machines, and when they work.
import { KINDS } from "../../engines/kinds.ts";
import {
  amount,
  anyText,
  choice,
  code,
  column,
  date,
  dateTime,
  flag,
  named,
  orElse,
  percent,
  required,
  time,
  whole,
} from "./column.ts";
import {
  calendar,
  endsAfterStart,
  family,
  machine,
  MOST_ALIKE,
  name,
  note,
  product,
  table,
  team,
  which,
} from "./table.ts";
import { formatWeekdays, parseWeekdays } from "./weekdays.ts";

export const calendars = table({
  ...named("Calendars|Calendários"),
  noun: "calendar",
  help: "Shift patterns for machines that do not follow the plant's own.",
  group: "Capacity",
  levels: KINDS,
  key: ["code"],
  columns: { code: required(code("Code|Código|Calendar|Calendário|Id")), name },
});

export const machines = table({
  ...named("Machines|Máquinas|Lines|Work centres|Linhas|Recursos"),
  noun: "machine",
  help: "Machines, lines and benches: whatever does one thing at a time. Only the code is needed.",
  group: "Capacity",
  levels: KINDS,
  key: ["code"],
  columns: {
    code: required(
      code("Code|Código|Machine|Machine code|Line|Resource|Work centre|Work center|Id|Máquina|Linha|Recurso"),
    ),
    name,
    count: whole(
      "How many|Quantas|Number of machines|Identical machines|Número de máquinas",
      [1, MOST_ALIKE],
      {
        help: "Identical machines that share this row and its routings. Blank: 1.",
      },
    ),
    unlimited: flag("Unlimited|Ilimitada|Outside|Subcontractor|Terceirizada|Externa", {
      help: "It takes any number of orders at once, as a subcontractor or a drying room does.",
    }),
    calendar: calendar({ help: "Blank: the plant's own shifts, or day and night if it is unlimited." }),
    efficiency: percent("Efficiency|Eficiência|OEE|Rendimento", [0.01, 1000], {
      help: "The share of its rated speed that it reaches. Blank: 100.",
    }),
    overtimeHours: amount("Overtime hours|Horas extras|Overtime|Horas extra", {
      unit: "hours",
      levels: ["aggregate", "master", "materials"],
      help: "The most that can be added to a week, on each of them.",
    }),
    initialProduct: product({
      levels: ["lots", "shop"],
      help: "What it is set up for, until work on it is recorded.",
    }),
  },
  check: ({ count, unlimited }) =>
    unlimited && (count ?? 1) > 1
      ? { column: "count", message: "must be blank for an unlimited machine" }
      : undefined,
});

const weekdays = anyText
  .refine((text) => parseWeekdays(text) !== undefined, "must name weekdays, such as Mon-Fri or Sat, Sun")
  .overwrite((text) => formatWeekdays(parseWeekdays(text) ?? []));

export const shifts = table({
  ...named("Shifts|Turnos|Working hours|Horários"),
  noun: "shift",
  help: "Working hours and breaks by weekday. With no shifts of its own, the plant is always open.",
  group: "Capacity",
  levels: KINDS,
  key: ["calendar", "days", "start", "from"],
  columns: {
    calendar: calendar({ help: "Blank: the plant's own shifts." }),
    name,
    days: orElse(
      "Mon-Fri",
      column("text", weekdays, "Days|Dias|Weekdays|Day|Dia|Dias da semana", {
        help: "The days on which it starts, such as Mon-Fri.",
      }),
    ),
    start: required(time("Start|Início|Starts|Start time|Entrada")),
    end: required(
      time("End|Fim|Ends|End time|Saída", { help: "At or before the start, it is on the next day." }),
    ),
    isBreak: flag("Break|Pausa|Intervalo", { help: "Time taken out of the shifts." }),
    from: date("Valid from|Válido de"),
    to: date("Valid to|Válido até"),
  },
  check: endsAfterStart,
});

export const closures = table({
  ...named(
    "Holidays and maintenance|Feriados e manutenção|Closures|Holidays|Maintenance|Feriados|Paradas|Paragens",
  ),
  noun: "closure",
  help: "Planned closed time, for a machine, a calendar or, with both blank, the whole plant.",
  group: "Capacity",
  levels: KINDS,
  key: ["from", "calendar", "machine", "which"],
  columns: {
    from: required(dateTime("From|De|Date|Start|Data|Início")),
    to: dateTime("To|Até|End|Fim", {
      help: "A date alone includes that day. Blank: the end of the first day.",
    }),
    calendar: calendar(),
    machine: machine(),
    which: which("Blank: all of them."),
    note,
  },
  check(row) {
    if (row.calendar !== null && row.machine !== null)
      return { column: "calendar", message: "must be blank when a machine is given" };
    if (row.which !== null && row.machine === null)
      return { column: "machine", message: "is required to say which one" };
    return endsAfterStart(row);
  },
});

const SUBJECTS = ["product", "family", "machine", "team"] as const;

/** What each limit is a limit of; null for the plant as a whole. */
const SUBJECT_OF = {
  workDays: null,
  crews: null,
  warehouse: null,
  safetyStock: "product",
  lotSize: "product",
  maxStock: "family",
  maxOvertime: "family",
  maxSubcontract: "family",
  monthHours: "machine",
  monthOvertimeHours: "machine",
  overtimeHours: "machine",
  minWorkers: "team",
  maxWorkers: "team",
} as const;

export type LimitName = keyof typeof SUBJECT_OF;

export const limits = table({
  ...named("Limits by period|Limites por período|Limits|Limites"),
  noun: "limit",
  help: "A figure that differs from its usual value between two dates. A period takes the latest row that touches it.",
  group: "Capacity",
  levels: ["aggregate", "master", "materials", "lots"],
  key: ["limit", ...SUBJECTS, "from"],
  columns: {
    limit: required(
      choice<LimitName>("Limit|Limite", {
        workDays: "Work days a month|Dias úteis por mês",
        crews: "Crews|Turmas",
        warehouse: "Warehouse limit|Limite do armazém",
        safetyStock: "Safety stock|Estoque de segurança",
        lotSize: "Lot size|Tamanho do lote",
        maxStock: "Stock limit|Estoque máximo",
        maxOvertime: "Overtime limit|Limite de hora extra",
        maxSubcontract: "Subcontract limit|Limite de subcontratação",
        monthHours: "Machine hours a month|Horas de máquina por mês",
        monthOvertimeHours: "Overtime hours a month|Horas extras por mês",
        overtimeHours: "Overtime hours a week|Horas extras por semana",
        minWorkers: "Fewest workers|Mínimo de trabalhadores",
        maxWorkers: "Most workers|Máximo de trabalhadores",
      }),
    ),
    product: product(),
    family: family(),
    machine: machine(),
    team: team(),
    from: required(date("From|De|Date|Data|Início")),
    to: date("To|Até|Fim", { help: "The last day. Blank: from then on." }),
    value: required(amount("Value|Valor")),
  },
  check(row) {
    for (const subject of SUBJECTS) {
      const needed = SUBJECT_OF[row.limit] === subject;
      if (needed === (row[subject] === null))
        return {
          column: subject,
          message: needed ? "is required for this limit" : "must be blank for this limit",
        };
    }
    if (row.limit === "lotSize" && row.value === 0) return { column: "value", message: "must be above zero" };
    if (["crews", "minWorkers", "maxWorkers"].includes(row.limit) && !Number.isInteger(row.value))
      return { column: "value", message: "must be a whole number" };
    return endsAfterStart(row);
  },
});
