import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { InputError } from "../../engines/input-error.ts";
import { AmbiguityError } from "../question.ts";
import { quote } from "../values/text.ts";

const MARKS: [number[], string][] = [
  [[0xff, 0xfe, 0, 0], "utf-32le"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

/** What Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)" write, in western and other countries. */
const CODE_PAGES = [
  ["windows-1252", "cp850", "macintosh"],
  ["windows-1250", "windows-1251", "windows-1253", "windows-1254"],
  ["shift_jis", "gb18030", "big5", "euc-kr"],
].flat();

/** Read as windows-1252, other code pages give runs of unusual accents, or odd signs against letters. */
const NOT_WESTERN = new RegExp(
  [
    /(?![áàâãçéêíñóôõúüÁÀÂÃÇÉÊÍÑÓÔÕÚÜ€–—]{4})[\u00a1-\u2122]{4}/u,
    /[\u0080-\u009f\ufffd]/u,
    /\p{L}[‚ƒ„†‡ˆ‰‹›¡¢£¤¥¦¨¯¸¹³]\p{L}/u,
    /[a-z][‚ƒ†‡ˆ‹ÆŽŒ]/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "u",
);

const SAMPLE_CHARACTERS = 40;

const UTF8_SEQUENCE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/;

/** The text of a file. `encoding` settles only what a byte-order mark or valid UTF-8 does not. */
export function decodeText(bytes: Buffer, encoding?: string): string {
  if (encoding && !iconv.encodingExists(encoding))
    throw InputError.at("", `there is no encoding ${quote(encoding)}`);
  const marked = MARKS.find(([mark]) => mark.every((byte, index) => bytes[index] === byte));
  const wide = marked?.[1] ?? unmarkedUtf16(bytes);
  if (wide) return iconv.decode(bytes, wide);
  if (isUtf8(bytes)) return iconv.decode(bytes, "utf-8");
  if (encoding) return iconv.decode(bytes, encoding);

  const text = decodeMixed(bytes) ?? iconv.decode(bytes, "windows-1252");
  const odd = NOT_WESTERN.exec(text);
  if (odd) throw askEncoding(bytes, text.slice(0, odd.index).split("\n").length);
  return text;
}

function unmarkedUtf16(bytes: Buffer): string | null {
  const sample = bytes.subarray(0, 200);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 3 && zeros[0] === 0) return "utf-16le";
  return zeros[0] > sample.length / 3 && zeros[1] === 0 ? "utf-16be" : null;
}

/** A UTF-8 file into which a windows-1252 letter was pasted. Null if the file is not mostly UTF-8. */
function decodeMixed(bytes: Buffer): string | null {
  const parts = bytes.toString("latin1").split(UTF8_SEQUENCE);
  const sequences = (parts.length - 1) / 2;
  const strays = parts.reduce(
    (sum, part, index) => sum + (index % 2 ? 0 : part.split(/[\x80-\xff]/).length - 1),
    0,
  );
  if (sequences < strays) return null;
  const decoded = parts.map((part, index) => {
    const raw = Buffer.from(part, "latin1");
    return index % 2 ? raw.toString("utf8") : iconv.decode(raw, "windows-1252");
  });
  return decoded.join("");
}

/** Offers each code page that the file could be in, with how it reads the first line in doubt. */
function askEncoding(bytes: Buffer, line: number): AmbiguityError {
  const sample = Buffer.from(bytes.toString("latin1").split("\n", line)[line - 1], "latin1");
  const detected = chardet.detect(bytes.subarray(0, 65_536))?.toLowerCase() ?? "";
  const likely = iconv.encodingExists(detected) && !/^(iso|utf|ascii)/.test(detected) ? [detected] : [];
  const choices = [...new Set([...likely, ...CODE_PAGES])].flatMap((answer) => {
    const text = iconv.decode(sample.subarray(0, 65_536), answer).trim();
    const from = Math.max(0, text.search(/[^ -~\t]/) - SAMPLE_CHARACTERS / 2);
    return text.includes("\ufffd") ? [] : { answer, label: text.slice(from, from + SAMPLE_CHARACTERS) };
  });
  const cause = "the text is neither UTF-8 nor western (windows-1252), so its encoding is unclear";
  return new AmbiguityError([{ topic: "encoding", place: `row ${line}`, cause, choices }]);
}
