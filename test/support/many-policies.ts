import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freshFolder } from "./fresh-installation.js";
import { example } from "./main-job.js";

/** A file of the example policies, repeated with ids and sums assured of their own. Returns its path. */
export function manyPolicies(count: number) {
  const [header, ...rows] = readFileSync(example("policies.csv"), "utf8").trim().split("\n");
  const sumAssured = header!.split(",").indexOf("sum_assured");
  const lines = Array.from({ length: count }, (_, index) => {
    const cells = rows[index % rows.length]!.split(",");
    cells[0] = `P${index}`;
    cells[sumAssured] = String(Number(cells[sumAssured]) + (index % 997));
    return cells.join(",");
  });
  const path = join(freshFolder(), "policies.csv");
  writeFileSync(path, [header, ...lines, ""].join("\n"));
  return path;
}
