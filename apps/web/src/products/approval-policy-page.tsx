"use client";

import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { toTyped } from "@/forms/decimal";
import { choicesOf } from "@/forms/fields";
import { graphql } from "@/generated";
import { Facts, Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { SubjectPage } from "@/versions/subject-page";
import { APPROVAL_DEFAULTS, APPROVAL_TERMS, type ApprovalPolicy, isThreshold } from "./approval-policy";
import { Areas } from "./areas";

const APPROVAL_POLICY = graphql(`
  query ApprovalPolicy($papers: Boolean!) {
    approvalPolicy {
      document
      inForce {
        number
      }
      versions {
        ...Version
        document
      }
    }
  }
`);

export function ApprovalPolicyFacts({ policy: written }: { policy: ApprovalPolicy }): ReactNode {
  const policy = { ...APPROVAL_DEFAULTS, ...written };
  const facts = choicesOf(APPROVAL_TERMS).map(([term, label]) => [
    label,
    isThreshold(term) ? `${toTyped(policy[term], "percent")}% or more` : policy[term],
  ]);
  if (policy.areas?.length) facts.push(["Areas", policy.areas.map(({ name }) => name).join(", ")]);
  return <Facts facts={Object.fromEntries(facts) as Record<string, ReactNode>} width="12rem" />;
}

export function ApprovalPolicyPage(): ReactNode {
  const query = useQuery(APPROVAL_POLICY, { variables: { papers: useViewer().can("READ_WORKING_PAPERS") } });
  return (
    <Loaded query={query}>
      {({ approvalPolicy }) => (
        <SubjectPage
          subject={{ kind: "APPROVAL_POLICY", key: "approval-policy" }}
          versioned={approvalPolicy}
          label="Terms"
          description="Who has to approve a change."
        >
          {(version) => {
            const { document } =
              approvalPolicy.versions.find(({ number }) => number === version?.number) ?? approvalPolicy;
            return (
              <>
                <Section
                  title="Quorum and thresholds"
                  description={!version && "These are the defaults, which no version has replaced."}
                >
                  <ApprovalPolicyFacts policy={document} />
                  <Text size="sm">
                    Whatever the thresholds, backdating is material, and so is a change to this policy, or to
                    the valuation or locked-in rate of policies already issued. Nobody who wrote or revised a
                    proposal can review it, and administrators never can.
                  </Text>
                </Section>
                <Areas areas={document.areas} />
              </>
            );
          }}
        </SubjectPage>
      )}
    </Loaded>
  );
}
