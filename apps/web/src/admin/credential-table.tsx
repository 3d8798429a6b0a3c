import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { ConfirmButton } from "@/forms/confirm-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { CredentialRowFragment } from "@/generated/graphql";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { timeColumn } from "@/tables/time-column";

graphql(`
  fragment CredentialRow on Credential {
    id
    label
    createdAt
    createdBy
    expiresAt
    lastUsedAt
    readOnly
    current
  }
`);

const REVOKE = graphql(`
  mutation RevokeCredential($id: ID!) {
    revokeCredential(id: $id) {
      id
    }
  }
`);

export const WORDING = {
  tokens: {
    title: "Tokens",
    label: "For",
    empty: "There are no tokens.",
    verb: "Revoke",
    question: "Revoke this token?",
    consequence: "Whatever uses it stops working at once.",
    done: "The token is revoked.",
  },
  signIns: {
    title: "Sign-ins",
    label: "How",
    empty: "Nobody is signed in.",
    verb: "Sign out",
    question: "End this sign-in?",
    consequence: "That browser has to sign in again.",
    done: "The sign-in is ended.",
  },
};
export type CredentialKind = keyof typeof WORDING;

/** A row with no `account` is the viewer's own. */
type Row = CredentialRowFragment & { readonly account?: string };

export function CredentialTable({ kind, rows }: { kind: CredentialKind; rows: readonly Row[] }): ReactNode {
  const words = WORDING[kind];
  const revoke = useAction(REVOKE, { done: words.done });
  const everyones = rows.some(({ account }) => account);
  const mayRevoke = useViewer().can("ADMINISTER") || !everyones;
  const columns: (Column<Row> | false)[] = [
    everyones && { heading: "Account", value: ({ account }) => account },
    { heading: words.label, value: ({ label, readOnly }) => (readOnly ? `${label} (read-only)` : label) },
    kind === "tokens" && { heading: "Made by", value: ({ createdBy }) => createdBy },
    timeColumn("Since", "createdAt"),
    timeColumn("Last used", "lastUsedAt", "Never"),
    timeColumn("Expires", "expiresAt", "Never"),
    mayRevoke && {
      heading: words.verb,
      render: ({ id, label, current }) =>
        current ? (
          <Badge miw="max-content">This browser</Badge>
        ) : (
          <ConfirmButton
            variant="subtle"
            size="compact-xs"
            aria-label={`${words.verb}: ${label}`}
            question={words.question}
            consequence={words.consequence}
            onConfirm={() => revoke.run({ id })}
          >
            {words.verb}
          </ConfirmButton>
        ),
    },
  ];
  return (
    <>
      <FailureAlert failure={revoke.failure} />
      <DataTable
        name={words.title}
        rows={rows}
        columns={columns.filter((column) => column !== false)}
        empty={words.empty}
      />
    </>
  );
}
