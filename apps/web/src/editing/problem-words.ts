import type { Problem } from "@basisbook/calc";
import { subjectName } from "@/versions/subject";
import { describePath, problemsUnder } from "@/forms/paths";
import { type Draft, pathOf } from "./draft";

/** The server speaks of a document's keys. Where a form has only been left unfinished, this speaks of the form. */
export function inWords(problem: Problem): Problem {
  const { path, message } = problem;
  if (path.endsWith(".file")) return { path, message: "Choose a file." };
  if (/exactly one of:? rate\b/.test(message)) return { path, message: "Give the rate." };
  return problem;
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
