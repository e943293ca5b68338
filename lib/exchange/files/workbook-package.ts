import { TextDecoder } from "node:util";
import { Parser } from "saxen";
import yauzl from "yauzl";
import { InputError } from "../../engines/input-error.ts";
import { FILE_LIMITS, megabytes } from "../limits.ts";

export type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix, which differs between the programs that write workbooks. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The zip of XML parts that an .xlsx file is. */
export interface WorkbookPackage {
  has(part: string): boolean;
  /** Streams a part through `visitor`, never holding it whole. */
  visit(part: string, visitor: XmlVisitor): Promise<void>;
}

/** A cell holds 32,767 characters, so XML that runs this far without a tag is no workbook's. */
const MOST_UNTAGGED_CHARACTERS = 2 ** 20;
const WIDE_OPENINGS: Record<string, string> = {
  fffe: "utf-16le",
  "3c00": "utf-16le",
  feff: "utf-16be",
  "003c": "utf-16be",
};
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Refuses by the declared sizes; the unzipper then stops at the first byte beyond a declared size. */
export async function openWorkbookPackage(bytes: Buffer): Promise<WorkbookPackage> {
  const zip = await yauzl.fromBufferPromise(bytes, { validateEntrySizes: true });
  if (zip.entryCount > FILE_LIMITS.workbookParts) {
    throw InputError.at("", `the workbook has more than ${FILE_LIMITS.workbookParts} parts`);
  }
  const entries = new Map<string, yauzl.Entry>();
  let unpacked = 0;
  for await (const entry of zip.eachEntry()) {
    entries.set(entry.fileName.toLowerCase(), entry);
    unpacked += entry.uncompressedSize;
  }
  if (unpacked > FILE_LIMITS.unpackedBytes) {
    const limit = megabytes(FILE_LIMITS.unpackedBytes);
    throw InputError.at("", `the workbook unpacks to ${megabytes(unpacked)}, past the limit of ${limit}`);
  }

  return {
    has: (part) => entries.has(part.toLowerCase()),
    async visit(part, visitor) {
      const entry = entries.get(part.toLowerCase());
      if (!entry) throw new Error(`${part} is missing`);
      // Each part is read once, or many sheets could name one large part and multiply the limit.
      entries.delete(part.toLowerCase());
      await visitXml(decodeXml(await zip.openReadStreamPromise(entry)), visitor);
    },
  };
}

/** A part may be in UTF-8 or UTF-16, which its first character shows: a byte-order mark, or "<". */
async function* decodeXml(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(WIDE_OPENINGS[chunk.toString("hex", 0, 2)] ?? "utf-8");
    yield decoder.decode(chunk, { stream: true });
  }
}

async function visitXml(chunks: AsyncIterable<string>, visitor: XmlVisitor): Promise<void> {
  let untagged = 0;
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      untagged = 0;
      visitor.open?.(localName(name), attributes);
    })
    .on("closeTag", (name) => visitor.close?.(localName(name)))
    .on("text", (text) => visitor.text?.(decodeEntities(text)))
    .on("cdata", (text) => visitor.text?.(text))
    .on("error", (error) => {
      throw error;
    });
  for await (const chunk of chunks) {
    untagged += chunk.length;
    if (untagged > MOST_UNTAGGED_CHARACTERS) throw new Error("a cell is too long");
    parser.write(chunk);
  }
  parser.end();
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x?)([\da-f]+)|(\w+));/gi, (whole, hex: string, code: string, name?: string) =>
    name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(parseInt(code, hex ? 16 : 10)),
  );
}
