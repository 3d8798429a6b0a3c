import { useQuery } from "@apollo/client/react";
import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import type { Book } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { setUrlState, useUrlState } from "@/layout/use-url-state";
import { Working } from "@/premiums/explanation";

const EXPLAIN_POLICY = graphql(`
  query ExplainPolicy($id: ID!, $policyId: String!, $book: Book!) {
    valuation(id: $id) {
      explanation(policyId: $policyId, book: $book) {
        ...Working
      }
    }
  }
`);

const BOOKS: readonly [Book, string][] = [
  ["STATUTORY", "Statutory"],
  ["GAAP", "GAAP"],
  ["SOLVENCY", "Solvency II"],
];

export function PolicyExplanation(props: { id: string; policyId: string; withSolvency: boolean }): ReactNode {
  const { id, policyId, withSolvency } = props;
  const [chosen, choose] = useUrlState("book");
  const book = BOOKS.find(([each]) => each === chosen)?.[0] ?? "STATUTORY";
  const query = useQuery(EXPLAIN_POLICY, { variables: { id, policyId, book } });
  const working = query.data?.valuation?.explanation;
  return (
    <>
      <Section
        title={`Policy ${policyId}`}
        description="Its reserve at the valuation date, so that it can be redone by hand."
        actions={
          <>
            <ChoiceField
              aria-label="Book"
              size="xs"
              choices={BOOKS.filter(([each]) => withSolvency || each !== "SOLVENCY")}
              value={book}
              onChange={(next) => choose(next ?? null)}
            />
            <Button variant="default" size="xs" onClick={() => setUrlState({ policy: null, book: null })}>
              Back to the list
            </Button>
          </>
        }
      >
        <Loaded query={query}>{() => null}</Loaded>
      </Section>
      {working && <Working working={working} />}
    </>
  );
}
