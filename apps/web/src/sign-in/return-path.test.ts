import { expect, it } from "vitest";
import { returnPath } from "./return-path";

it("returns to the page that was asked for", () => {
  expect(returnPath("/proposals/7?tab=impact")).toBe("/proposals/7?tab=impact");
});

it.each([
  "https://other.invalid/x",
  "//other.invalid",
  "/\\other.invalid",
  "/.//other.invalid",
  "javascript:1",
  null,
])("goes home instead of to %s", (next) => expect(returnPath(next)).toBe("/"));
