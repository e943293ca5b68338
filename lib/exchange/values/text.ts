const PLAIN = /^[ -~]*$/;
// oxlint-disable-next-line no-control-regex -- these are exactly the characters to drop
const INVISIBLE = /\u001b\[[\d;]*m|[\u0000-\u0008\u000b\u000c\u000e-\u001f\u007f\u200b\ufeff\ufffe\uffff]/g;

/** Removes the differences that a reader cannot see, so that two codes that look alike are alike. */
export function cleanText(text: string): string {
  if (PLAIN.test(text)) return text.trim();
  return text
    .replace(INVISIBLE, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .replace(/\r\n?/g, "\n")
    .normalize("NFC")
    .trim();
}

/** A name without its case, accents, spaces and punctuation: "Custo de Estocagem" is "custodeestocagem". */
export function foldName(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function quote(text: string): string {
  return `"${text.slice(0, 40).replaceAll("\n", " ")}${text.length > 40 ? "…" : ""}"`;
}

/** Spreadsheets run a CSV field that begins like a formula, unless an apostrophe comes first. */
export function guardFormula(text: string): string {
  return /^'*[=+\-@\t\r]|^'+0\d+$/.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and the two tricks that keep a code's leading zeros: `'007` and `="007"`. */
export function unguardFormula(text: string): string {
  if (text[0] === "'") return /^'+[=+\-@\t\r]|^'+0\d+$/.test(text) ? text.slice(1) : text;
  return text[0] === "=" ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}
