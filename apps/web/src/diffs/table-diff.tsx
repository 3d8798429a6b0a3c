import { useQuery } from "@apollo/client/react";
import type { TableCell } from "@basisbook/calc";
import { Button, Group, NativeSelect, Pagination, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Curves } from "@/charts/curves";
import {
  counted,
  formatNumber,
  formatPercentChange,
  formatSignificant,
  relativeChange,
} from "@/figures/format";
import { graphql } from "@/generated";
import type { DiffFragment, TableDiffPageFragment as Page } from "@/generated/graphql";
import { Loaded } from "@/layout/states";
import { addressInWords, cellText } from "@/table-grid/cells";
import { contentPath, TableDownloads, WithTable } from "@/table-grid/table-content";
import { shapeInWords, TableGrid } from "@/table-grid/table-grid";
import { type Column, DataTable } from "@/tables/data-table";

graphql(`
  fragment TableDiffPage on TableDiff {
    keyNames
    columnsBefore
    columnsAfter
    changedCellCount
    changedCells {
      address
      key
      column
      before
      after
    }
    addedRowCount
    addedRows
    removedRowCount
    removedRows
    series {
      column
      axis
      label
      points {
        x
        before
        after
      }
    }
  }
`);

const PAGE = graphql(`
  query TableDiffPage($before: String, $after: String!, $offset: Int!, $limit: Int!) {
    tableDiff(before: $before, after: $after, offset: $offset, limit: $limit) {
      ...TableDiffPage
    }
  }
`);

interface TableDiffProps {
  readonly name: string;
  /** A table that is not saved yet comes with its first page. Any other is fetched by its hashes. */
  readonly table: NonNullable<DiffFragment["table"]> & Partial<Page>;
  readonly pointedAt?: string;
  readonly discuss?: (address: string) => ReactNode;
  /** Among many tables, each is fetched only when it is asked for. */
  readonly folded?: boolean;
}

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "nearest" });

/** The cells and rows that differ between two tables, or all of a new one. */
export function TableDiffView({ name, table, pointedAt, discuss, folded }: TableDiffProps): ReactNode {
  const [opened, setOpened] = useState(!folded || pointedAt !== undefined);
  const [address, setAddress] = useState(pointedAt);
  const [whole, setWhole] = useState(false);
  const isUnsaved = table.keyNames !== undefined;
  const isNew = !table.beforeHash;
  if (isUnsaved) return !isNew && <Changes name={name} page={table as Page} offset={0} />;
  if (!opened) {
    return (
      <Button
        variant="default"
        size="xs"
        w="fit-content"
        aria-label={`Show the cells of ${name}`}
        onClick={() => setOpened(true)}
      >
        Show the cells
      </Button>
    );
  }
  return (
    <>
      {!isNew && (
        <PagedChanges
          key={`${table.beforeHash} ${table.afterHash}`}
          name={name}
          table={table}
          onDiscuss={discuss && setAddress}
        />
      )}
      {address && discuss && (
        <Stack key={address} gap="xs" ref={reveal}>
          <Text size="sm" fw={600} role="status" className="prose">
            {addressInWords(address)}
          </Text>
          {discuss(address)}
        </Stack>
      )}
      {isNew || whole ? (
        <WithTable contentHash={table.afterHash!}>
          {(content) => (
            <>
              <Group justify="space-between">
                <Title order={3}>The whole table: {shapeInWords(content)}</Title>
                <TableDownloads table={content} href={contentPath(content, name)} />
              </Group>
              <TableGrid
                name={name}
                table={content}
                hint={discuss ? "Pick a cell to discuss it." : ""}
                about={(_, at) => discuss?.(at)}
              />
            </>
          )}
        </WithTable>
      ) : (
        <Button variant="subtle" size="compact-xs" w="fit-content" onClick={() => setWhole(true)}>
          Show the whole table
        </Button>
      )}
    </>
  );
}

type OnDiscuss = ((address: string) => void) | undefined;

const PAGE_ROWS = 100;
/** The server gives fewer rows than are asked for past this many cells. */
const PAGE_CELLS = 50_000;

function PagedChanges({
  name,
  table,
  onDiscuss,
}: Pick<TableDiffProps, "name" | "table"> & { onDiscuss: OnDiscuss }): ReactNode {
  const [[number, limit], turnTo] = useState([1, PAGE_ROWS]);
  const offset = (number - 1) * limit;
  const query = useQuery(PAGE, {
    variables: { before: table.beforeHash, after: table.afterHash!, offset, limit },
  });
  return (
    <Loaded query={query} keep>
      {({ tableDiff: page }) => {
        const width = Math.max(page.columnsBefore.length, page.columnsAfter.length);
        const size = Math.min(PAGE_ROWS, Math.ceil(PAGE_CELLS / width));
        const pages = Math.ceil(
          Math.max(page.changedCellCount, page.addedRowCount, page.removedRowCount) / size,
        );
        return (
          <>
            <Changes name={name} page={page} offset={offset} onDiscuss={onDiscuss} />
            {pages > 1 && (
              <Pagination size="sm" total={pages} value={number} onChange={(next) => turnTo([next, size])} />
            )}
          </>
        );
      }}
    </Loaded>
  );
}

function Changes({
  name,
  page,
  offset,
  onDiscuss,
}: {
  name: string;
  page: Page;
  offset: number;
  onDiscuss?: OnDiscuss;
}): ReactNode {
  type Cell = Page["changedCells"][number];
  const figure = (heading: string, of: (cell: Cell) => TableCell, Mark: "del" | "ins"): Column<Cell> => ({
    heading,
    value: of,
    format: String,
    render: (cell) => <Mark>{cellText(of(cell)) || "empty"}</Mark>,
  });
  const cellColumns: Column<Cell>[] = [
    ...page.keyNames.map((heading, at) => ({ heading, value: ({ key }: Cell) => key[at] })),
    { heading: "Column", value: ({ column }) => column },
    figure("Before", ({ before }) => before, "del"),
    figure("After", ({ after }) => after, "ins"),
    {
      heading: "Change",
      value: ({ before, after }) =>
        typeof before === "number" && typeof after === "number" ? relativeChange(before, after) : null,
      format: formatPercentChange,
    },
  ];
  if (onDiscuss) {
    cellColumns.push({
      heading: "Discuss",
      render: ({ address }) => (
        <Button
          variant="subtle"
          size="compact-xs"
          aria-label={`Discuss: ${addressInWords(address)}`}
          onClick={() => onDiscuss(address)}
        >
          Discuss
        </Button>
      ),
    });
  }
  const rowColumns = (headings: readonly string[]): Column<readonly TableCell[]>[] =>
    headings.map((heading, at) => ({ heading, value: (row) => row[at] }));
  const listing = <Row,>(
    what: string,
    count: number,
    rows: readonly Row[],
    columns: Column<Row>[],
  ): ReactNode =>
    rows.length > 0 && (
      <div>
        <Title order={3}>{counted(count, what)}</Title>
        <DataTable
          name={`${name}: ${what}s`}
          rows={rows}
          columns={columns}
          sortable={false}
          maxHeight={340}
          pageSize={rows.length}
          note={
            rows.length < count &&
            `${formatNumber(offset + 1)} to ${formatNumber(offset + rows.length)} are shown.`
          }
        />
      </div>
    );
  return (
    <>
      <SeriesChart series={page.series} />
      {listing("changed cell", page.changedCellCount, page.changedCells, cellColumns)}
      {listing("added row", page.addedRowCount, page.addedRows, rowColumns(page.columnsAfter))}
      {listing("removed row", page.removedRowCount, page.removedRows, rowColumns(page.columnsBefore))}
    </>
  );
}

function SeriesChart({ series }: Pick<Page, "series">): ReactNode {
  const [chosen, choose] = useState(0);
  const shown = series[chosen] ?? series[0];
  if (!shown) return null;
  const titleOf = ({ column, label }: typeof shown): string => (label ? `${column} for ${label}` : column);
  return (
    <>
      {series.length > 1 && (
        <NativeSelect
          size="xs"
          w="fit-content"
          maw="100%"
          aria-label="What to chart"
          data={series.map((each, at) => ({ value: String(at), label: titleOf(each) }))}
          value={String(series.indexOf(shown))}
          onChange={({ target }) => choose(Number(target.value))}
        />
      )}
      <Curves
        title={titleOf(shown)}
        unit="As in the table"
        xLabel={shown.axis}
        height={220}
        format={String}
        formatAxis={formatSignificant}
        series={[
          { name: "Before", baseline: true, points: shown.points.map(({ x, before }) => [x, before]) },
          { name: "After", points: shown.points.map(({ x, after }) => [x, after]) },
        ]}
      />
    </>
  );
}
