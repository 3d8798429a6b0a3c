import type { Permission } from "@/generated/graphql";

export interface Example {
  readonly id: string;
  readonly title: string;
  readonly needs?: Permission;
  readonly query: string;
  readonly variables?: object;
}

/** What the installation holds, so that each example runs as it stands. */
export interface Names {
  readonly product: string;
  readonly basis: string;
  readonly portfolio: string;
}

export function examplesFor({ product, basis, portfolio }: Names): Example[] {
  const policy = { product, issueAge: 45, sumAssured: 250_000, sex: "F", riskClass: "nonsmoker" };
  return [
    {
      id: "premium",
      title: "A premium",
      needs: "READ_APPROVED_FIGURES",
      query: `query ($policy: PolicyInput!) {
        premium(policy: $policy) {
          grossPremium
          statutory { netPremium basisVersion { key number } }
          gaap { netPremium basisVersion { key number } }
        }
      }`,
      variables: { policy },
    },
    {
      id: "premiums",
      title: "A batch of premiums",
      needs: "READ_APPROVED_FIGURES",
      query: "query ($policies: [PolicyInput!]!) { premiums(policies: $policies) { grossPremium } }",
      variables: { policies: [policy, { ...policy, issueAge: 55 }] },
    },
    {
      id: "versions",
      title: "The history of a basis",
      needs: "READ_APPROVED_FIGURES",
      query: `query ($key: String!) {
        basis(key: $key) { inForce { number } versions { number effectiveFrom approvedAt contentHash } }
      }`,
      variables: { key: basis },
    },
    {
      id: "valuation",
      title: "Reserves on today's assumptions",
      needs: "READ_APPROVED_FIGURES",
      query: `query ($portfolio: String) {
        currentValuation(portfolio: $portfolio) { status statutory { total } gaap { total balanceSheet } }
      }`,
      variables: { portfolio },
    },
    {
      id: "proposals",
      title: "Proposals in review, with their impact",
      needs: "READ_WORKING_PAPERS",
      query: `{
        proposals(statuses: [IN_REVIEW], first: 5) {
          nodes { id title impact { id status statutory { before after attribution { section amount } } } }
        }
      }`,
    },
    {
      id: "trail",
      title: "The latest events",
      needs: "READ_THE_TRAIL",
      query: `{
        auditEvents(first: 5, newestFirst: true) {
          nodes { sequence at actorName summary }
          pageInfo { hasNextPage endCursor }
        }
      }`,
    },
    {
      id: "notifications",
      title: "Listen for new versions and valuations",
      needs: "READ_APPROVED_FIGURES",
      query:
        "subscription { notifications(kinds: [EFFECTIVE, REVALUED], after: 0) { sequence kind at keys } }",
    },
    { id: "me", title: "Who am I?", query: "{ me { name roles permissions } }" },
  ];
}
