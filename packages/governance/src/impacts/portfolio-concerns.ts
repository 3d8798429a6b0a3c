/** How far the portfolios of an impact can be relied on. */
import { listed, type Model, touchesProduct } from "@basisbook/calc";
import type { Transaction } from "@basisbook/db";
import { monthsAfter } from "@basisbook/ledger";
import {
  type ApprovalPolicy,
  type CheckResult,
  checkResult,
  type Finding,
  withDefaults,
} from "@basisbook/review";
import type { PinnedPortfolio } from "../portfolios/portfolio.js";
import { confirmationOf, type Shrinkage, shrinkageOf, shrinkageWords } from "../portfolios/shrinkage.js";

/** Of a portfolio that is old or has shrunk. */
export interface PortfolioConcern {
  readonly id: string;
  readonly old: boolean;
  readonly shrinkage?: Shrinkage;
  /** Whether a chief actuary has confirmed the shrinkage. */
  readonly confirmed: boolean;
}

export const isOld = ({ date }: PinnedPortfolio, policy: ApprovalPolicy, on: string): boolean =>
  monthsAfter(date, withDefaults(policy).portfolioAgeMonths) < on;

export async function pinConcerns(
  db: Transaction,
  portfolios: readonly PinnedPortfolio[],
  policy: ApprovalPolicy,
  on: string,
): Promise<PortfolioConcern[]> {
  const { portfolioShrinkThreshold } = withDefaults(policy);
  const concerns: PortfolioConcern[] = [];
  for (const portfolio of portfolios) {
    const [{ id }, old] = [portfolio, isOld(portfolio, policy, on)];
    const shrinkage = await shrinkageOf(db, id, portfolioShrinkThreshold);
    if (old || shrinkage)
      concerns.push({ id, old, shrinkage, confirmed: !!shrinkage && !!(await confirmationOf(db, id)) });
  }
  return concerns;
}

interface Pinned {
  readonly portfolios: readonly PinnedPortfolio[];
  readonly concerns?: readonly PortfolioConcern[];
  readonly approvalPolicy: ApprovalPolicy;
}

function labelOf({ portfolios }: Pinned, id: string): string {
  const { name, date } = portfolios.find((portfolio) => portfolio.id === id)!;
  return `Portfolio ${name} at ${date}`;
}

export function shrinkageReasons(inputs: Pinned): string[] {
  return (inputs.concerns ?? []).flatMap(({ id, shrinkage, confirmed }) =>
    shrinkage && !confirmed
      ? `${labelOf(inputs, id)} is much smaller than one before it, and no chief actuary has confirmed it: ${shrinkageWords(shrinkage)}.`
      : [],
  );
}

export function checkPortfolios(
  inputs: Pinned,
  { before, after }: { before: Model; after: Model },
  held: readonly string[],
): CheckResult[] {
  const { portfolios, concerns = [], approvalPolicy } = inputs;
  const warning = (message: string): Finding => ({ severity: "warning", path: "portfolios", message });
  const reached = before.products
    .map(({ code }) => code)
    .filter((code) => touchesProduct(before, after, code));
  const unheld = reached.filter((code) => !held.includes(code));
  const missing =
    portfolios.length === 0
      ? "There is no accepted portfolio, so no reserve is measured. If there are policies in force, import them first."
      : `No portfolio holds policies of ${listed(unheld, "or")} in force, so no reserve of theirs is measured.`;
  const months = withDefaults(approvalPolicy).portfolioAgeMonths;
  return [
    checkResult(
      "portfolio-present",
      "A portfolio holds each product that the change reaches",
      unheld.length > 0 ? [warning(missing)] : [],
    ),
    ...(portfolios.length === 0
      ? []
      : [
          checkResult(
            "portfolio-recent",
            "Every portfolio is recent",
            concerns
              .filter(({ old }) => old)
              .map(({ id }) =>
                warning(
                  `${labelOf(inputs, id)} is old: more than ${months} ${months === 1 ? "month" : "months"} by the time that the change takes effect. Import a newer one if there is one.`,
                ),
              ),
          ),
          checkResult(
            "portfolio-size",
            "No portfolio has shrunk without a chief actuary's confirmation",
            shrinkageReasons(inputs).map(warning),
          ),
        ]),
  ];
}
