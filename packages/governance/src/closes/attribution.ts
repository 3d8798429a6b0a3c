import type { ApprovedImpact, CloseResult } from "./closing.js";
import type { CloseInputs } from "./inputs.js";

/** One name on the assumptions lines. */
export interface Attribution {
  /** Null for what no proposal accounts for. */
  readonly proposalId: string | null;
  readonly title: string;
  readonly effectiveFrom: string | null;
  /** It is effective before the period, and was approved after the opening valuation was made. */
  readonly backdated: boolean;
  readonly approvedBy: readonly string[];
  readonly statutory: number;
  /** Benefits less net premiums. */
  readonly gaap: number;
  readonly approved: ApprovedImpact | null;
}

export const ATTRIBUTION_NOTE =
  "Each share is measured on the closing policies, after the proposals above it, so the order matters. An approved impact was " +
  "measured on the policies of its day. For GAAP, the impact also includes DPL and the floor at 0, and the share does not.";

export function attributionOf(
  { steps, opening }: CloseInputs,
  { shares, unnamed }: CloseResult,
): Attribution[] {
  const named = steps.map(({ proposalId, title, effectiveFrom, approvedBy }, index) => {
    const { statutory, benefits, netPremiums, approved } = shares[index]!;
    const backdated = effectiveFrom <= opening.portfolio.date;
    return {
      proposalId,
      title,
      effectiveFrom,
      backdated,
      approvedBy,
      statutory,
      gaap: benefits - netPremiums,
      approved,
    };
  });
  if (Object.values(unnamed).every((amount) => Math.abs(amount) < 0.005)) return named;
  const rest = { statutory: unnamed.statutory, gaap: unnamed.benefits - unnamed.netPremiums, approved: null };
  const title = "Not traced to a proposal";
  return [
    ...named,
    { proposalId: null, title, effectiveFrom: null, backdated: false, approvedBy: [], ...rest },
  ];
}
