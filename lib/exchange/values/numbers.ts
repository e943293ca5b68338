export type DecimalMark = "point" | "comma";

/** What a text means under each decimal mark; null where it cannot be written so. */
export interface NumberReadings extends Record<DecimalMark, number | null> {
  percent: boolean;
  /** A word after the number, as in "90 min". */
  unit: string;
}

const CURRENCY_CODES = "BRL|USD|EUR|GBP|CHF|CAD|AUD|MXN|ARS|CLP|COP|JPY|CNY|INR|SEK|NOK|DKK|PLN|CZK|ZAR";
const CURRENCY = new RegExp(`(?:[A-Z]{1,3}\\$|\\p{Sc}|${CURRENCY_CODES})`, "iu");
const SHAPE = /^([-+]?) *([\d.,](?:[\d.,' ]*[\d.,])?)(e[-+]?\d{1,3})? *(-?) *(%|\/? ?\p{L}[\p{L}/. ]*)?$/iu;

const FORMS: Record<DecimalMark, RegExp> = {
  // The second alternative is India's grouping: 12,34,567.
  point: /^(\d*|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?$/,
};

/** Null when the text is no number under either mark. */
export function numberReadings(text: string): NumberReadings | null {
  if (/^\d{1,15}$/.test(text)) return { point: Number(text), comma: Number(text), percent: false, unit: "" };
  if (text.length > 60) return null;
  const bare = text.normalize("NFKC").replace(/[−–]/g, "-").replace(/’/g, "'").replace(CURRENCY, "").trim();
  // Accounting formats write zero as a dash beside the currency sign, and a loss in brackets.
  if (bare === "-" && CURRENCY.test(text)) return { point: 0, comma: 0, percent: false, unit: "" };
  const shape = SHAPE.exec(bare.replace(/^\((.*?) *\)$/, "-$1"));
  if (!shape) return null;

  const [, sign, digits, exponent = "", trailingSign, suffix = ""] = shape;
  if (sign && trailingSign) return null;
  const read = (mark: DecimalMark): number | null => {
    const [, whole = "", fraction = ""] = FORMS[mark].exec(digits) ?? [];
    // Nobody groups thousands in front of an exponent.
    if (whole + fraction === "" || (exponent && /\D/.test(whole))) return null;
    const value = Number(`${sign || trailingSign}${whole.replace(/\D/g, "")}.${fraction}0${exponent}`);
    return Number.isFinite(value) ? value + 0 : null;
  };
  const [point, comma] = [read("point"), read("comma")];
  if (point === null && comma === null) return null;
  return { point, comma, percent: suffix === "%", unit: suffix === "%" ? "" : suffix };
}

/** Writes a number so that it reads back the same whatever else the file holds: 1.234 becomes 1.2340. */
export function plainNumber(value: number, mark: DecimalMark = "point"): string {
  const text = String(value).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0");
  return mark === "comma" ? text.replace(".", ",") : text;
}

/** Drops the binary noise of spreadsheet arithmetic, which keeps 15 digits. */
export function withoutNoise(value: number): number {
  return Number(value.toPrecision(15));
}
