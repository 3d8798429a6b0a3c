import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { freshFolder } from "../support/fresh-installation.js";

export const extract = (date: string) =>
  fileURLToPath(new URL(`admin-extract/INFORCE_${date.replaceAll("-", "")}.csv`, import.meta.url));

export const PLANS = { LT10A17: "TERM", LT20A17: "TERM", LT20B20: "TERM", WL121: "WL", WL121P: "WL" };
export const CLASSES = { PPNT: "nonsmoker", PNT: "nonsmoker", SNT: "nonsmoker", PT: "smoker", ST: "smoker" };

/** A copy in the usual columns, less the rows that are not to be valued, made without the reader under test. */
export function cleanedCopy(date: string) {
  const [header, ...lines] = readFileSync(extract(date), "utf8").trim().split(/\r?\n/);
  const rows = lines
    .map((line) => Object.fromEntries(line.split(",").map((cell, at) => [header!.split(",")[at], cell])))
    .filter(
      (row) => ["PP", "WP"].includes(row.STATUS_CD) && row.PLAN_CD !== "ULSG19" && row.JOINT_IND !== "S",
    )
    .map((row) => [
      row.POL_NO,
      PLANS[row.PLAN_CD as keyof typeof PLANS],
      row.ISSUE_DT.replace(/(..)\/(..)\/(....)/, "$3-$1-$2"),
      row.ISS_AGE,
      row.SEX_CD,
      CLASSES[row.UW_CLASS as keyof typeof CLASSES],
      { B: 1.5, D: 2 }[row.TBL_RATING as string] ?? 1,
      row.FACE_AMT,
      row.ANNUAL_PREM,
      row.LEVEL_PER,
      Number(row.BILL_MODE),
    ]);
  const headings =
    "policy_id,product,issue_date,issue_age,sex,risk_class,rating,sum_assured,annual_premium,term_years,premiums_per_year";
  const path = join(freshFolder(), "cleaned.csv");
  writeFileSync(path, [headings, ...rows].join("\n"));
  return path;
}
