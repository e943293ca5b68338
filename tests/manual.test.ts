import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { HELP_PAGES, helpPageOf } from "@/app/components/frame/help.ts";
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

test("every screen's Help leads to a page and a heading of the guide", async () => {
  const screens = readdirSync(packagePath("app", "(app)"), { recursive: true, encoding: "utf8" })
    .filter((file) => basename(file) === "page.tsx" && !file.startsWith("manual"))
    .map((file) => `/${dirname(file).replace(/^(\.|\(home\))$/, "")}`);
  expect(screens).toContain("/plants/[plantId]/floor");
  expect(screens.filter((screen) => !helpPageOf(screen))).toEqual([]);
  expect(helpPageOf("/plants/7/plan/materials")).toBe("materials.md");
  for (const target of Object.values(HELP_PAGES)) {
    const [page, anchor] = target.split("#");
    expect((await readManualPage(`guide/${page}`)).html).toContain(anchor ? `id="${anchor}"` : "<h1");
  }
});

test("a page is served with its links and anchors, and nothing outside the manual is", async () => {
  const { title, html } = await readManualPage("upgrading.md");
  expect(title).toBe("Upgrading");
  expect(html).toContain('<h1 id="upgrading">');
  expect(html).toContain('href="/manual/deployment.md"');
  for (const path of ["../package.json", "images", "missing.md"])
    await expect(readManualFile(path)).rejects.toMatchObject({ code: "not-found" });
});
