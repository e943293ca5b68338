import type { FileCell } from "../values/cell.ts";
import { decodeEntities, type WorkbookPackage } from "./workbook-package.ts";

/** Gives a stored number the meaning that its cell's format shows. */
export type NumberFormat = (value: number) => FileCell;

const DAYS_FROM_1900_TO_1904 = 1462;

/** The formats that have a number instead of a code, where they matter here (ECMA-376, 18.8.30). */
function builtInCode(id: number): string {
  if (id === 9 || id === 10) return "0%";
  if (id === 22) return "yyyy-mm-dd h:mm";
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return "h:mm";
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
    ? "yyyy-mm-dd"
    : "General";
}

/** The format of each cell style, by the style's index. */
export async function readNumberFormats(
  workbook: WorkbookPackage,
  part: string,
  from1904: boolean,
): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let section = "";
  await workbook.visit(part, {
    open(name, attributes) {
      if (name === "numFmts" || name === "cellXfs") section = name;
      else if (section === "numFmts" && name === "numFmt") {
        const { numFmtId, formatCode = "" } = attributes();
        codes.set(Number(numFmtId), decodeEntities(formatCode).slice(0, 255));
      } else if (section === "cellXfs" && name === "xf") {
        const id = Number(attributes().numFmtId ?? 0);
        formats.push(formatOf(codes.get(id) ?? builtInCode(id), from1904));
      }
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return formats;
}

function formatOf(code: string, from1904: boolean): NumberFormat {
  // Quoted text, escaped characters, colours and locales hold letters that say nothing of the number.
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "").split(";")[0];
  const shift = from1904 ? DAYS_FROM_1900_TO_1904 : 0;
  if (/[dy]|mmm/i.test(bare)) {
    const format = /h/i.test(bare) ? "dateTime" : "date";
    return (value) => ({ format, value: value + shift });
  }
  if (/[hs]|\[m+\]/i.test(bare)) return (value) => ({ format: "time", value });
  if (bare.includes("%")) return (value) => ({ format: "percent", value });
  if (/^00+$/.test(bare)) return (value) => ({ format: "padded", value, digits: bare.length });
  return (value) => value;
}
