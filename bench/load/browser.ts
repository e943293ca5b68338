import { execFileSync } from "node:child_process";
import { chromium, type Browser, type Page } from "playwright-core";

/** A page in Chromium, which is on PATH as `chromium` or named by TAKT_CHROMIUM, signed in with `cookie`. */
export async function withPage<Result>(
  url: string,
  cookie: string,
  work: (page: Page, browser: Browser) => Promise<Result>,
): Promise<Result> {
  const executablePath =
    process.env.TAKT_CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const [name, value] = cookie.split("=");
    await page.context().addCookies([{ name, value, url }]);
    return await work(page, browser);
  } finally {
    await browser.close();
  }
}
