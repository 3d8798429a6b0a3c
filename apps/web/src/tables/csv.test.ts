import { expect, it } from "vitest";
import { toCsv } from "./csv";

it("keeps text that begins like a formula as text, and negative numbers as numbers", () => {
  expect(toCsv([["=1+1", "+1", "-1", "@x", " =1", -1.25]])).toBe("\uFEFF'=1+1,'+1,'-1,'@x,' =1,-1.25\r\n");
});

it("quotes separators, quotes and line breaks, and leaves missing values empty", () => {
  expect(toCsv([["a,b", 'say "x"', "1\n2", "a;=1", null]])).toBe(
    '\uFEFF"a,b","say ""x""","1\n2","a;=1",\r\n',
  );
});

it("drops the noise of binary arithmetic, and no other digit", () => {
  expect(toCsv([[0.0004829999999999999, 0.11 - 0.1, 1 / 3]])).toBe(
    "\uFEFF0.000483,0.01,0.3333333333333333\r\n",
  );
});
