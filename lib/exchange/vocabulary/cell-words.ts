// What other systems write in cells, beyond the words that the tables declare. Browser-safe.
import { foldName } from "../values/text.ts";

/** By our word: theirs, separated by `|`. A word that could mean two things, such as "Draft", is asked about. */
type Words = Record<string, string>;

function lookUp(words: Words): (text: string) => string | undefined {
  const ours = new Map(
    Object.entries(words).flatMap(([word, others]) =>
      others.split("|").map((other) => [foldName(other), word] as const),
    ),
  );
  return (text) => ours.get(foldName(text));
}

const status = lookUp({
  open: "Not started|In process|Processing|Progress|Submitted|Created|Ready|Queued|Waiting|Ordered|Placed|Sent|In transit|Firm planned|Sale|Sales order|Purchase|Purchase order|To deliver|To deliver and bill|To receive|To receive and bill|Partially received|Partly delivered|Delayed|Unshipped|A fazer|Não iniciado|Não iniciada|Em execução|Em processo|Abierto|Abierta|Pendiente|En proceso|En curso|En producción|Planificado|Planificada|Nuevo|Retrasado|Offen|Freigegeben|Geplant|Angelegt|Eröffnet|In Arbeit|In Bearbeitung|Bestätigt|Teilgeliefert|Neu|CRTD|REL|PREL|PCNF|PDLV|LIB|LIB.|ABER|ABIE|FREI|EROF",
  done: "Received|Fully received|To bill|Recebido|Produced|Produzido|Terminado|Terminada|Completado|Completada|Cerrado|Cerrada|Entregado|Entregada|Recibido|Facturado|Erledigt|Abgeschlossen|Geliefert|Fertig|Geschlossen|TECO|CLSD|DLV|ENTE|ENCE|CTEC|CERR|TABG|ABGS|GLFT",
  cancelled: "Cancel|Rejected|Deleted|Storniert|Abgebrochen|Rechazado|DLFL|LÖVM",
});

/** SAP lists an order's statuses side by side, as in "REL PRT TECO". The furthest counts. */
export function statusWord(text: string): string | undefined {
  const listed = /^[A-ZÖ]{3,4}(?: +[A-ZÖ]{2,4}\*?)+$/.test(text) ? text.split(/ +/).map(status) : [];
  return status(text) ?? ["cancelled", "done", "open"].find((word) => listed.includes(word));
}

export const priorityWord = lookUp({
  Low: "L|Lo|Minor|Baixo|Baja|Bajo|Niedrig|Gering",
  Normal: "M|Med|Mid|Std|Standard|Regular|Moderate|Not urgent|Médio|Mittel",
  High: "H|Hi|Major|Important|Alto|Hoch",
  Urgent:
    "Very high|Highest|Very urgent|Crit|Hot|ASAP|Expedite|Emergency|Crítico|Muito alta|Muy alta|Dringend|Eilig|Sehr hoch",
});

export const flagWord = lookUp({ yes: "Ja|J|Sí|Wahr|Verdadero|T|.T.", no: "Nein|Falsch|.F." });

export const isPhantomWord = (text: string): boolean =>
  /^(?:kit|phantom|fantasma|bausatz|yes|y|true|1|x|sim|s|si|ja)$/.test(foldName(text));

const weekday = lookUp({
  Mon: "Mo|Montag|Lun|Lunes",
  Tue: "Di|Tu|Dienstag|Mar|Martes",
  Wed: "Mi|We|Mittwoch|Mié|Miércoles",
  Thu: "Do|Th|Donnerstag|Jue|Jueves",
  Fri: "Fr|Freitag|Vie|Viernes",
  Sat: "Sa|Samstag",
  Sun: "So|Su|Sonntag",
  to: "bis",
  and: "und|y",
});

export function inEnglishWeekdays(text: string): string {
  return text.replace(/\p{L}+/gu, (word) => weekday(word) ?? word);
}

/** What a database or a script writes for nothing. */
export const NULL_WORD = /^(?:NULL|null|\(null\)|\\N|nan|NaN|NaT|<NA>|\(blank\)|\(vazio\)|undefined)$/;
/** What people write for nothing, which could be meant in a name or a note. */
export const NONE_WORD = /^(?:\(?none\)?|null|false|nil|n\/[ad]|n\.a\.?|s\/[dn]|k\.a\.|[-–—]+)$/i;
/** What an ERP system writes for no date. */
export const NO_DATE =
  /^(?:[0./ -]+(?: 00:00(?::00)?)?|(?:0001|1753|1899|1900|9999)-?\d\d-?\d\d.*|31[./]12[./]9999|12\/31\/9999)$/;

/** Odoo shows a product as "[CODE] Name". */
export function codeInBrackets(text: string): string | undefined {
  return text[0] === "[" ? /^\[([^\]]+)\] \S/.exec(text)?.[1] : undefined;
}
