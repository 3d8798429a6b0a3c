import { useQuery } from "@apollo/client/react";
import { Badge, Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { sentenceCase } from "@/figures/format";
import { graphql } from "@/generated";
import type { AccountsQuery } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { timeColumn } from "@/tables/time-column";
import { EditAccount, NewAccount, ResetPassword } from "./account-dialogs";

const ACCOUNTS = graphql(`
  query Accounts($after: String) {
    accounts(after: $after) {
      nodes {
        id
        name
        email
        roles
        singleSignOn
        mustChangePassword
        createdAt
        disabledAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export type Account = AccountsQuery["accounts"]["nodes"][number];

function stateOf({ disabledAt, singleSignOn, mustChangePassword }: Account): [label: string, colour: string] {
  if (disabledAt) return ["Disabled", "gray"];
  if (mustChangePassword) return ["Temporary password", "yellow"];
  return [singleSignOn ? "Single sign-on" : "Active", "green"];
}

const COLUMNS: readonly Column<Account>[] = [
  { heading: "Name", value: ({ name }) => name },
  { heading: "Roles", value: ({ roles }) => roles.map(sentenceCase).join(", ") },
  { heading: "Email", value: ({ email }) => email },
  {
    heading: "State",
    value: (account) => stateOf(account)[0],
    render: (account) => (
      <Badge color={stateOf(account)[1]} miw="max-content">
        {stateOf(account)[0]}
      </Badge>
    ),
  },
  timeColumn("Made", "createdAt"),
];

export function Accounts(): ReactNode {
  const viewer = useViewer();
  const [after] = useUrlState("accountsAfter");
  const query = useQuery(ACCOUNTS, { variables: { after: after || null } });
  const [dialog, setDialog] = useState<ReactNode>();
  const close = (): void => setDialog(undefined);

  const controls: Column<Account> = {
    heading: "Change",
    render: (account) => (
      <Group gap={4} wrap="nowrap">
        <Button
          variant="subtle"
          size="compact-xs"
          aria-label={`Edit ${account.name}`}
          onClick={() => setDialog(<EditAccount account={account} onClose={close} />)}
        >
          Edit
        </Button>
        {!account.singleSignOn && account.id !== viewer.id && (
          <Button
            variant="subtle"
            size="compact-xs"
            aria-label={`Reset password of ${account.name}`}
            onClick={() => setDialog(<ResetPassword account={account} onClose={close} />)}
          >
            Reset password
          </Button>
        )}
      </Group>
    ),
  };

  return (
    <Section
      title="Accounts"
      description="A change takes an actuary to propose it and someone else to review it. A material one takes a chief actuary too."
      actions={
        viewer.can("ADMINISTER") && (
          <Button size="xs" onClick={() => setDialog(<NewAccount onClose={close} />)}>
            New account
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {({ accounts }) => (
          <>
            <DataTable
              name="Accounts"
              rows={accounts.nodes}
              columns={viewer.can("ADMINISTER") ? [...COLUMNS, controls] : COLUMNS}
              sortable={!after && !accounts.pageInfo.hasNextPage}
            />
            <Pager name="accountsAfter" pageInfo={accounts.pageInfo} />
          </>
        )}
      </Loaded>
      {dialog}
    </Section>
  );
}
