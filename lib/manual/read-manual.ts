// The pages and pictures under docs/, which the app serves so that a screen can link to its own help.
import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { posix, sep } from "node:path";
import { Marked, type Token } from "marked";
import { AppError } from "../runtime/app-error.ts";
import { packagePath } from "../runtime/paths.ts";

export interface ManualPage {
  title: string;
  /** From the package's own files, and from nothing that a user wrote. */
  html: string;
}

/** `path` is relative to docs/. Only what is listed there is ever read. */
export async function readManualFile(path: string): Promise<Buffer> {
  const listed = readdirSync(packagePath("docs"), { recursive: true, encoding: "utf8" });
  const file = listed.find((name) => name.split(sep).join("/") === path && posix.extname(path) !== "");
  if (!file) throw AppError.notFound("page");
  return readFile(packagePath("docs", file));
}

export async function readManualPage(path: string): Promise<ManualPage> {
  if (!path.endsWith(".md")) throw AppError.notFound("page");
  const text = (await readManualFile(path)).toString();
  const markdown = new Marked({
    walkTokens: (token) => pointAtServer(token, posix.dirname(path)),
    renderer: {
      heading({ depth, text: title, tokens }) {
        return `<h${depth} id="${anchorOf(title)}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
    },
  });
  return { title: /^# (.*)/.exec(text)?.[1] ?? "Manual", html: await markdown.parse(text) };
}

/** As code hosts spell it, so that one link works in both places. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");
}

function pointAtServer(token: Token, folder: string): void {
  if ((token.type !== "link" && token.type !== "image") || /^(#|\w+:)/.test(token.href)) return;
  const path = posix.join(folder, token.href);
  token.href = /\.md(#|$)/.test(path) ? `/manual/${path}` : `/manual-files/${path}`;
}
