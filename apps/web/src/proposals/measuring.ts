import { isUnfinished } from "@/api/use-polling";
import type { ProposalStatus } from "@/generated/graphql";

interface Measurable {
  readonly status: ProposalStatus;
  readonly impact: { readonly status: string } | null;
}

/** One in review has no impact from when it is voided together with many others until it is queued again. */
export function isMeasuring({ status, impact }: Measurable): boolean {
  return impact ? isUnfinished(impact.status) : status === "IN_REVIEW";
}
