import type { Problem } from "@basisbook/calc";
import { subjectName } from "../versions/subject";
import { describePath, problemsUnder } from "../forms/paths";
import { unitAt, withUnit } from "../forms/units";
import { type Draft, pathOf } from "./draft";
import { inPageWords } from "../files/page-words";

const NUMBER = /-?\d+(\.\d+)?(e[+-]?\d+)?/g;

/** The server speaks of a document, whose rates are fractions. This speaks of the form, and in its units. */
export function inWords(problem: Problem): Problem {
  const { path } = problem;
  const message = inPageWords(problem.message);
  if (path.endsWith(".file")) return { path, message: "Choose a file." };
  if (/^Give either rate or \w+\.$/.test(message)) return { path, message: "Give the rate." };
  if (message.startsWith("This is required. Write")) return { path, message: "This is required." };
  const unit = unitAt(path.split(/[.[\]]/));
  if (unit === "fraction" || !/^\S+ is (too small|too large|not a believable)/.test(message))
    return { path, message };
  return {
    path,
    message: message
      .replace(/(, since it is above 1)?\. Rates are fractions.*/, ".")
      .replace(NUMBER, (number) => withUnit(Number(number), unit)),
  };
}

/** The problem with its place in words: "Basis stat › mortality 2 › multiplier". */
export function placedIn(draft: Draft, problem: Problem): Problem {
  for (const change of draft.changes) {
    const [inside] = problemsUnder([problem], pathOf(draft, change));
    if (!inside) continue;
    const place = describePath(inside.path.replace(/^document\.?/, ""));
    return { ...problem, path: [subjectName(change), place.toLowerCase()].filter(Boolean).join(" › ") };
  }
  return problem;
}
