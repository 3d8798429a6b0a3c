import { checkModel, type CheckResult, type Finding } from "@basisbook/review";

const STATUSES = ["passed", "warned", "failed"] as const;

/** An error that would be there without the change is not the change's, and must not stand in its way. */
export function checkLaterDate(change: Parameters<typeof checkModel>[0]): CheckResult[] {
  const checks = checkModel(change);
  if (checks.every(({ status }) => status !== "failed")) return checks;
  const anyway = checkModel({ ...change, after: change.before }).flatMap(({ findings }) =>
    findings.map(identity),
  );
  return checks.map((check) => {
    const findings = check.findings.filter((finding) => !anyway.includes(identity(finding)));
    const isFailed = findings.some(({ severity }) => severity === "error");
    return { ...check, findings, status: isFailed ? "failed" : findings.length > 0 ? "warned" : "passed" };
  });
}

/** Adds to each check what it finds on a later date and has not found before. */
export function withLaterFindings(
  checks: readonly CheckResult[],
  later: readonly { date: string; checks: readonly CheckResult[] }[],
): CheckResult[] {
  const merged = new Map(checks.map((check) => [check.name, check]));
  const said = new Set(checks.flatMap(({ findings }) => findings.map(identity)));
  for (const { date, checks: onDate } of later) {
    for (const check of onDate) {
      const added = check.findings
        .filter((finding) => !said.has(identity(finding)) && said.add(identity(finding)))
        .map((finding) => ({ ...finding, message: `From ${date}: ${finding.message}` }));
      if (added.length === 0) continue;
      const known = merged.get(check.name);
      const worse = known && STATUSES.indexOf(known.status) >= STATUSES.indexOf(check.status) ? known : check;
      merged.set(check.name, { ...worse, findings: [...(known?.findings ?? []), ...added] });
    }
  }
  return [...merged.values()];
}

const identity = ({ path, message }: Finding): string => `${path}\n${message}`;
