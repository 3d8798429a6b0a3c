import type { Problem } from "@basisbook/calc";

/** What a check found: the place, and a sentence with the mend. An error blocks submission. */
export interface Finding extends Problem {
  readonly severity: "error" | "warning";
}

export interface CheckResult {
  /** Stable, in kebab case. */
  readonly name: string;
  /** What holds when the check passes. */
  readonly title: string;
  readonly status: "passed" | "warned" | "failed";
  readonly findings: readonly Finding[];
}

export function checkResult(name: string, title: string, findings: readonly Finding[]): CheckResult {
  const failed = findings.some(({ severity }) => severity === "error");
  return { name, title, status: failed ? "failed" : findings.length > 0 ? "warned" : "passed", findings };
}
