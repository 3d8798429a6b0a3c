import type { Model, PolicyGroup, Problem } from "@basisbook/calc";
import { type CheckName, titledByOutcome } from "./problems.js";

/** What a check found: the place, and a sentence with the fix. An error blocks submission. */
export interface Finding extends Problem {
  readonly severity: "error" | "warning";
}

export interface CheckResult {
  /** Stable, in kebab case. */
  readonly name: string;
  /** What holds if it passed, or else what is wrong. */
  readonly title: string;
  readonly status: "passed" | "warned" | "failed";
  readonly findings: readonly Finding[];
}

export function checkResult(name: CheckName, title: string, findings: readonly Finding[]): CheckResult {
  const failed = findings.some(({ severity }) => severity === "error");
  const status = failed ? "failed" : findings.length > 0 ? "warned" : "passed";
  return titledByOutcome<CheckResult>({ name, title, status, findings });
}

export interface ModelChange {
  readonly before: Model;
  readonly after: Model;
  /** The policies in force. Empty where there is no portfolio. */
  readonly groups: readonly PolicyGroup[];
  /** The year of new business on the effective date. */
  readonly issueYear: number;
}

export interface Check {
  readonly name: CheckName;
  readonly title: string;
  find(change: ModelChange): Finding[];
}

export const error = (path: string, message: string): Finding => ({ severity: "error", path, message });
export const warning = (path: string, message: string): Finding => ({ severity: "warning", path, message });
