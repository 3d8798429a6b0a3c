"use client";

import { useApolloClient, useQuery } from "@apollo/client/react";
import { Alert, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { SubjectReviews } from "@/register/subject-reviews";
import { DataAddress } from "@/clients/client-lines";
import { formatDate } from "@/figures/format";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { useViewer } from "@/shell/viewer";
import { type Table, TableDownloads, WithTable } from "@/table-grid/table-content";
import { shapeInWords, TableGrid } from "@/table-grid/table-grid";
import { useRows } from "@/table-grid/use-rows";
import type { Position } from "@/tables/virtual-grid";
import { subjectPath } from "@/versions/subject";
import { SubjectPage } from "@/versions/subject-page";
import { MadeBy } from "@/versions/timeline";
import type { Version } from "@/versions/version";

const TABLE = graphql(`
  query AssumptionTable($key: String!, $papers: Boolean!) {
    assumptionTable(key: $key) {
      readBy
      inForce {
        number
      }
      versions {
        ...Version
      }
      inventory @include(if: $papers) {
        owner
        nextReviewOn
        overdue
      }
    }
  }
`);

const LAST_CHANGES = graphql(`
  query TableLastChanges($key: String!, $number: Int!, $offset: Int!, $limit: Int!) {
    assumptionTable(key: $key) {
      version(number: $number) {
        lastChanges(offset: $offset, limit: $limit)
      }
    }
  }
`);

export function TablePage(): ReactNode {
  const key = usePathName("key");
  const subject = { kind: "TABLE", key } as const;
  const query = useQuery(TABLE, { variables: { key, papers: useViewer().can("READ_WORKING_PAPERS") } });
  return (
    <Loaded query={query} keep>
      {({ assumptionTable: table }) => {
        const inventory = table?.inventory;
        const readBy = table?.readBy.join(", ");
        return (
          <SubjectPage
            subject={subject}
            versioned={table}
            description={[
              inventory && `Owned by ${inventory.owner}`,
              readBy ? `Read by ${readBy}` : "No model reads it, so a change to it is not measured",
            ]
              .filter(Boolean)
              .join(" · ")}
            notice={
              inventory?.overdue && (
                <Alert color="yellow">
                  Its periodic review is overdue: it was due on {formatDate(inventory.nextReviewOn)}.
                </Alert>
              )
            }
            label="Cells"
            tabs={[
              {
                value: "clients",
                label: "Excel, Python, R",
                content: <DataAddress folder="tables" subjectKey={key} />,
              },
              inventory
                ? {
                    value: "reviews",
                    label: "Periodic review",
                    content: <SubjectReviews subject={subject} />,
                  }
                : false,
            ]}
          >
            {(version) =>
              version && (
                <WithTable key={version.number} contentHash={version.contentHash}>
                  {(content) => <Cells table={content} version={version} versions={table?.versions ?? []} />}
                </WithTable>
              )
            }
          </SubjectPage>
        );
      }}
    </Loaded>
  );
}

function Cells({
  table,
  version,
  versions,
}: {
  table: Table;
  version: Version;
  versions: readonly Version[];
}): ReactNode {
  const { key, number } = version;
  const client = useApolloClient();
  const changes = useRows(table.columns.length, async (offset, limit) => {
    const { data } = await client.query({ query: LAST_CHANGES, variables: { key, number, offset, limit } });
    return data!.assumptionTable!.version!.lastChanges;
  });
  const changedIn = ({ row, column }: Position): Version | undefined =>
    versions[(changes.at(row)?.[column] ?? 0) - 1];
  const bounds = table.columns.flatMap(({ name, min, max }) => {
    const limits = [min != null && `at least ${min}`, max != null && `at most ${max}`].filter(Boolean);
    return limits.length > 0 ? `${name} must be ${limits.join(" and ")}.` : [];
  });
  return (
    <Section
      title={shapeInWords(table)}
      description={bounds.join(" ")}
      actions={
        <TableDownloads table={table} href={(type) => `/exports${subjectPath(version)}/${number}.${type}`} />
      }
    >
      <FailureAlert failure={changes.failure} />
      <TableGrid
        name={key}
        table={table}
        hint={`${number > 1 ? "Shaded cells changed in this version. " : ""}Pick a cell to see who last changed it.`}
        background={(at) => (number > 1 && changedIn(at) === version ? "var(--changed)" : undefined)}
        onRowsShown={changes.show}
        about={(at) => {
          const last = changedIn(at);
          return (
            last && (
              <Text size="sm">
                Last changed in version {last.number}. <MadeBy version={last} />
              </Text>
            )
          );
        }}
      />
    </Section>
  );
}
