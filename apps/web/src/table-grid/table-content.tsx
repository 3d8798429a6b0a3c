import { useApolloClient, useQuery } from "@apollo/client/react";
import type { TableCell } from "@basisbook/calc";
import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { graphql } from "@/generated";
import type { TableShapeFragment } from "@/generated/graphql";
import { Loaded } from "@/layout/states";
import { type Rows, useRows } from "./use-rows";

graphql(`
  fragment TableShape on TableContent {
    contentHash
    keyColumns
    rowCount
    fileType
    columns {
      name
      min
      max
    }
  }
`);

const SHAPE = graphql(`
  query TableShape($contentHash: String!) {
    tableContent(contentHash: $contentHash) {
      ...TableShape
    }
  }
`);

const ROWS = graphql(`
  query TableRows($contentHash: String!, $offset: Int!, $limit: Int!) {
    tableContent(contentHash: $contentHash) {
      rows(offset: $offset, limit: $limit)
    }
  }
`);

export type Table = TableShapeFragment;

/** A saved table's columns and size. Its rows come by `useCells`. */
export function WithTable({
  contentHash,
  children,
}: {
  contentHash: string;
  children: (table: Table) => ReactNode;
}): ReactNode {
  const query = useQuery(SHAPE, { variables: { contentHash } });
  return (
    <Loaded key={query.data?.tableContent.contentHash} query={query}>
      {({ tableContent }) => children(tableContent)}
    </Loaded>
  );
}

export function useCells({ contentHash, columns }: Table): Rows<readonly TableCell[]> {
  const client = useApolloClient();
  return useRows(columns.length, async (offset, limit) => {
    const { data } = await client.query({ query: ROWS, variables: { contentHash, offset, limit } });
    return data!.tableContent.rows;
  });
}

const FILE_TYPES: Readonly<Record<string, string>> = {
  xlsx: "Excel workbook",
  csv: "CSV",
  tsv: "TSV",
  fac: "Prophet table (.fac)",
};

/** `href` gives the address for a file's ending. */
export function TableDownloads({ table, href }: { table: Table; href: (type: string) => string }): ReactNode {
  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" size="xs" leftSection={<IconDownload size={15} aria-hidden />}>
          Download
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.entries(FILE_TYPES).map(([type, label]) => (
          <Menu.Item key={type} component="a" download href={href(type)}>
            {label}
            {type === table.fileType && ", as its model reads it"}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export const contentPath =
  ({ contentHash }: Table, name: string) =>
  (type: string): string =>
    `/exports/table-contents/${contentHash}.${type}?${new URLSearchParams({ name })}`;
