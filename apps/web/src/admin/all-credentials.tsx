import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { Pager } from "@/tables/pager";
import { type CredentialKind, CredentialTable, WORDING } from "./credential-table";
import { NewToken } from "./new-token";

const ALL_CREDENTIALS = graphql(`
  query AllCredentials($after: String) {
    accounts(after: $after) {
      nodes {
        name
        disabledAt
        tokens {
          ...CredentialRow
        }
        signIns {
          ...CredentialRow
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function AllCredentials({ kind }: { kind: CredentialKind }): ReactNode {
  const { can } = useViewer();
  const [after] = useUrlState("accountsAfter");
  const query = useQuery(ALL_CREDENTIALS, { variables: { after: after || null } });
  const enabled = query.data?.accounts.nodes.filter(({ disabledAt }) => !disabledAt) ?? [];
  return (
    <Section
      title={WORDING[kind].title}
      description="Those that have neither expired nor been revoked."
      actions={
        kind === "tokens" && can("ADMINISTER") && <NewToken accountNames={enabled.map(({ name }) => name)} />
      }
    >
      <Loaded query={query}>
        {({ accounts }) => (
          <>
            <CredentialTable
              kind={kind}
              rows={accounts.nodes.flatMap(({ name, disabledAt, [kind]: held }) =>
                held.map((row) => ({ ...row, account: disabledAt ? `${name} (disabled)` : name })),
              )}
            />
            <Pager name="accountsAfter" pageInfo={accounts.pageInfo} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
