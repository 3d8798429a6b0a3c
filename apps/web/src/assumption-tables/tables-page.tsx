"use client";

import { useQuery } from "@apollo/client/react";
import { Paper, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { TablesQuery } from "@/generated/graphql";
import { Page, TextLink } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { IN_FORCE } from "@/versions/in-force-column";
import { type Column, DataTable } from "@/tables/data-table";
import { proposePath, subjectPath } from "@/versions/subject";

const TABLES = graphql(`
  query Tables {
    assumptionTables {
      key
      readBy
      retirement {
        effectiveFrom
      }
      inForce {
        number
        effectiveFrom
      }
    }
  }
`);

type Listed = TablesQuery["assumptionTables"][number];

const COLUMNS: Column<Listed>[] = [
  {
    heading: "Table",
    value: ({ key }) => key,
    render: ({ key }) => (
      <TextLink href={subjectPath({ kind: "TABLE", key })} fw={600}>
        {key}
      </TextLink>
    ),
  },
  IN_FORCE,
  { heading: "Read by", value: ({ readBy }) => readBy.join(", ") || "No model" },
];

export function TablesPage(): ReactNode {
  const { can } = useViewer();
  const query = useQuery(TABLES);
  const [find, setFind] = useUrlState("find");
  return (
    <Page
      title="Tables"
      description="Assumptions that your own models read, governed cell by cell."
      actions={
        can("PROPOSE") && (
          <>
            <ActionButton variant="default" href={proposePath({ kind: "TABLE", key: "" })}>
              New table
            </ActionButton>
            <ActionButton href="/adopt">Adopt a folder</ActionButton>
          </>
        )
      }
    >
      <Loaded query={query}>
        {({ assumptionTables: tables }) =>
          tables.length === 0 ? (
            <Empty title="No table has been approved yet">
              An actuary can adopt a model&apos;s input folder or workbook as it stands. That needs no
              products or policies.
            </Empty>
          ) : (
            <Paper withBorder p="md">
              <Stack gap="sm">
                <TextInput
                  aria-label="Find a table"
                  placeholder="Find a table"
                  maw="20rem"
                  defaultValue={find}
                  onChange={({ target }) => setFind(target.value)}
                />
                <DataTable
                  name="Tables"
                  rows={tables.filter(({ key }) => key.toLowerCase().includes(find.trim().toLowerCase()))}
                  columns={COLUMNS}
                  empty="No table has that in its key."
                />
              </Stack>
            </Paper>
          )
        }
      </Loaded>
    </Page>
  );
}
