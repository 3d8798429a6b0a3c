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
