import { strToU8, zipSync } from "fflate";

const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A workbook of one sheet from raw XML, for what no writing library will produce. Style 1 has `format`. */
export function rawWorkbook(sheetData: string, { format = "General", properties = "", strings = "" } = {}) {
  const relations = (...targets: string[][]) =>
    `<Relationships>${targets.map(([type, target]) => `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${target}"/>`).join("")}</Relationships>`;
  const parts = {
    "_rels/.rels": relations(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets><sheet name="Data" r:id="worksheet"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(
      ["worksheet", "/xl/data.xml"],
      ["styles", "styles.xml"],
      ["sharedStrings", "strings.xml"],
    ),
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/data.xml": `<x:worksheet><x:sheetData>${sheetData}</x:sheetData></x:worksheet>`,
  };
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}

/** Rewrites the size that the zip's directory declares for its last part, the sheet. */
export function declaringSheetSize(workbook: Buffer, bytes: number) {
  const changed = Buffer.from(workbook);
  changed.writeUInt32LE(bytes, changed.lastIndexOf("PK\x01\x02", undefined, "latin1") + 24);
  return changed;
}
