import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { Decision } from "@/forms/decision";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";

const ACCEPT_PORTFOLIO = graphql(`
  mutation AcceptPortfolio($id: ID!, $comment: String) {
    acceptPortfolio(id: $id, comment: $comment) {
      id
    }
  }
`);

export function Acceptance({ id, objection }: { id: string; objection: string | null }): ReactNode {
  const accept = useAction(ACCEPT_PORTFOLIO, { done: "The portfolio is accepted." });
  return (
    <Section
      title="Acceptance"
      description="Once accepted, it is valued and counts in every impact. Proposals in review are measured again, and their approvals are voided."
    >
      <Decision
        label="Accept the portfolio"
        keptIn="the trail"
        objection={objection}
        action={accept}
        onDecide={(comment) => accept.run({ id, comment })}
      />
    </Section>
  );
}
