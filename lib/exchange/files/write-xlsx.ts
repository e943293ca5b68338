import { strToU8, Zip, ZipDeflate } from "fflate";
import { forEachPaced } from "../pace.ts";
import { columnLetters } from "../values/cell.ts";
import { serialOf } from "../values/dates.ts";
import type { OutputColumn, OutputSheet, OutputValue } from "./output-sheet.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";
const FLUSH_CHARACTERS = 65_536;
/** A fixed date makes the same tables give the same bytes. */
const PART_DATE = new Date(2000, 0, 1);

/** Indices into `cellXfs` below. Whole columns are formatted as text, so that a typed 007 keeps its zeros. */
const STYLE = { number: 0, text: 1, date: 2, datetime: 3, heading: 4 };
const STYLES = `<styleSheet ${MAIN}>
<numFmts><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm"/></numFmts>
<fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE8ECF1"/></patternFill></fill></fills>
<borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs>
${[0, 49, 164, 165].map((id) => `<xf numFmtId="${id}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`).join("")}
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/></cellXfs>
<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

/** Writes a workbook in slices, so that a large one never stalls the server. It holds no formulas. */
export async function writeXlsx(sheets: OutputSheet[]): Promise<Buffer> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  const addPart = async (name: string, pieces: Iterable<string>): Promise<void> => {
    const part = Object.assign(new ZipDeflate(name, { level: 3 }), { mtime: PART_DATE });
    zip.add(part);
    let pending = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
    await forEachPaced(pieces, (piece) => {
      pending += piece;
      if (pending.length < FLUSH_CHARACTERS) return;
      part.push(strToU8(pending));
      pending = "";
    });
    part.push(strToU8(pending), true);
  };

  for (const [name, xml] of Object.entries(frameParts(sheets))) await addPart(name, [xml]);
  for (const [index, sheet] of sheets.entries()) await addPart(`xl/${sheetPart(index)}`, sheetXml(sheet));
  zip.end();
  return Buffer.concat(output);
}

function sheetPart(index: number): string {
  return `worksheets/sheet${index + 1}.xml`;
}

function frameParts(sheets: OutputSheet[]): Record<string, string> {
  const relations = (targets: string[][]): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets
      .map(
        ([type, target], index) =>
          `<Relationship Id="rId${index + 1}" Type="${RELATION}/${type}" Target="${target}"/>`,
      )
      .join("")}</Relationships>`;
  const parts = [...sheets.map((_, index) => ["worksheet", sheetPart(index)]), ["styles", "styles.xml"]];
  const overrides = [["sheet.main", "workbook.xml"], ...parts].map(
    ([type, part]) => `<Override PartName="/xl/${part}" ContentType="${CONTENT}.${type}+xml"/>`,
  );
  const list = sheets.map(
    ({ name }, index) =>
      `<sheet name="${escape(name.slice(0, 31))}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`,
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews>
<sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(parts),
    "xl/styles.xml": STYLES,
  };
}

function* sheetXml({ columns, rows }: OutputSheet): Generator<string> {
  const letters = columns.map((_, index) => columnLetters(index));
  const widths = columns.map(({ heading, kind }, index) => {
    const longest = Math.max(
      heading.length,
      ...rows.slice(0, 100).map((row) => String(row[index] ?? "").length),
    );
    const width = Math.min(60, Math.max(kind === "datetime" ? 18 : 12, longest + 3));
    return `<col min="${index + 1}" max="${index + 1}" width="${width}" style="${STYLE[kind]}" customWidth="1"/>`;
  });
  const headings = columns.map(({ heading }, index) =>
    textCell(`${letters[index]}1`, STYLE.heading, heading),
  );
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`;
  yield `<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`;
  yield `<cols>${widths.join("")}</cols><sheetData><row r="1">${headings.join("")}</row>`;
  for (const [index, row] of rows.entries()) {
    const cells = row.map((value, column) =>
      cellXml(`${letters[column]}${index + 2}`, value, columns[column]),
    );
    yield `<row r="${index + 2}">${cells.join("")}</row>`;
  }
  const validations = columns.map((column, index) => validationXml(column, letters[index])).join("");
  yield `</sheetData>${validations && `<dataValidations>${validations}</dataValidations>`}</worksheet>`;
}

function cellXml(address: string, value: OutputValue, { kind }: OutputColumn): string {
  if (value === null) return "";
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  if (typeof value === "boolean") return textCell(address, STYLE.text, value ? "yes" : "no");
  // A workbook's dates have no offset, and would read an entered 00:00 back as the whole day.
  const isDate = (kind === "date" || kind === "datetime") && /^[\d-]+(?!T00:00$)(T[\d:]+)?$/.test(value);
  const serial = isDate ? serialOf(value) : NaN;
  if (Number.isNaN(serial)) return textCell(address, STYLE.text, value);
  return `<c r="${address}" s="${STYLE[value.length === 10 ? "date" : "datetime"]}"><v>${serial}</v></c>`;
}

function textCell(address: string, style: number, text: string): string {
  return `<c r="${address}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escape(text)}</t></is></c>`;
}

function validationXml({ hint, choices }: OutputColumn, letter: string): string {
  const prompt =
    hint &&
    `<dataValidation showInputMessage="1" prompt="${escape(hint.slice(0, 250))}" sqref="${letter}1"/>`;
  // Excel calls a workbook damaged if a list is longer than this.
  const offered = choices && choices.join(",").length <= 255 ? choices : undefined;
  const list =
    offered &&
    `<dataValidation type="list" allowBlank="1" sqref="${letter}2:${letter}1048576">` +
      `<formula1>"${escape(offered.join(","))}"</formula1></dataValidation>`;
  return (prompt ?? "") + (list ?? "");
}

/** Characters that XML forbids are written as `_x0001_`, so text that looks like that is escaped too. */
function escape(text: string): string {
  return (
    text
      // oxlint-disable-next-line no-control-regex -- these are exactly the characters to escape
      .replace(/_(?=x[\da-fA-F]{4}_)|[\u0000-\u0008\u000b-\u001f\ufffe\uffff]/g, (character) => {
        return `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
      })
      .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
  );
}
