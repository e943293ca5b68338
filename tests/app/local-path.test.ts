import { expect, test } from "vitest";
import { localPath } from "@/app/(public)/local-path.ts";

test.each(["/runs/01a2-9", "/plants/7/data/orders?q=J1&row=4"])("signing in leads on to %s", (path) => {
  expect(localPath(path)).toBe(path);
});

test.each([
  "//example.test",
  "/\\example.test",
  "https://example.test",
  "/.//example.test",
  "/\t/example.test",
  "",
  undefined,
  ["/runs"],
])("signing in leads home instead of to %j", (path) => expect(localPath(path)).toBe("/"));
