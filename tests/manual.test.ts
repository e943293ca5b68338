import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { anchorOf, readManualFile, readManualPage } from "@/lib/manual/read-manual.ts";
import { packagePath } from "@/lib/runtime/paths.ts";

const pages = readdirSync(packagePath("docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));
const textOf = (page: string) => readFileSync(packagePath(page), "utf8").replace(/```[^]*?```/g, "");

test("every link of the manual leads to a file and a heading that exist", () => {
  const broken = ["README.md", "CONTRIBUTING.md", "SECURITY.md", ...pages].flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const anchors = () => [...textOf(target).matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));
      return existsSync(packagePath(target)) && (!anchor || anchors().includes(anchor))
        ? []
        : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

test("a page is served with its links and anchors, and nothing outside the manual is", async () => {
  const { title, html } = await readManualPage("upgrading.md");
  expect(title).toBe("Upgrading");
  expect(html).toContain('<h1 id="upgrading">');
  expect(html).toContain('href="/manual/deployment.md"');
  for (const path of ["../package.json", "images", "missing.md"])
    await expect(readManualFile(path)).rejects.toMatchObject({ code: "not-found" });
});
