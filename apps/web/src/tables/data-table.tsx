import { Button, Group, Text, UnstyledButton } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { counted, formatNumber, NO_VALUE } from "@/figures/format";
import type { Cell } from "./csv";
import { ExportButton } from "./export-button";
import classes from "./tables.module.css";

export interface Column<Row> {
  readonly heading: string;
  /** Shown under the heading, such as "per 1,000". */
  readonly unit?: string;
  /** What is sorted and exported. A column without it holds controls, and is neither. */
  readonly value?: (row: Row) => Cell;
  /** Marks a column of figures, which is set to the right. */
  readonly format?: (value: number) => string;
  readonly render?: (row: Row) => ReactNode;
  /** For a value that another column's cells show in passing. */
  readonly exportOnly?: boolean;
}

interface DataTableProps<Row> {
  /** Names the table for screen readers, and the file that it exports to. */
  readonly name: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  readonly total?: Row;
  readonly empty?: ReactNode;
  /** Said under the table. */
  readonly note?: ReactNode;
  readonly maxHeight?: number;
  /** Rows drawn at a time. The export always has them all. */
  readonly pageSize?: number;
  /** Turn off for one page of a longer list, where sorting would mislead. */
  readonly sortable?: boolean;
}

/** A table that scrolls says how long it is, once it has more rows than this. */
const IN_VIEW = 8;

/** On a phone, a table with more columns than this sets each row as a block of labelled cells, so that none is out of sight. */
const SIDE_BY_SIDE = 3;

const headingOf = ({ heading, unit }: Pick<Column<unknown>, "heading" | "unit">): string =>
  unit ? `${heading} (${unit})` : heading;

interface Order {
  readonly heading: string;
  readonly descending: boolean;
}

export function DataTable<Row>(props: DataTableProps<Row>): ReactNode {
  const { name, rows, total, pageSize = 100, sortable = true } = props;
  const columns = props.columns.filter(({ exportOnly }) => !exportOnly);
  const [order, setOrder] = useState<Order>();
  const [pages, setPages] = useState(1);
  const sorted = useMemo(() => sortRows(rows, props.columns, order), [rows, props.columns, order]);

  if (rows.length === 0) {
    return (
      <Text component="div" size="sm" c="dimmed" py="xs">
        {props.empty ?? "There is nothing to show."}
      </Text>
    );
  }

  const exported = props.columns.filter(({ value }) => value);
  const exportRows = (): Cell[][] => [
    exported.map(headingOf),
    ...[...sorted, ...(total ? [total] : [])].map((row) => exported.map(({ value }) => value?.(row))),
  ];
  const shown = sorted.slice(0, pages * pageSize);

  return (
    <div>
      <div
        className={classes.scroller}
        style={{ maxHeight: props.maxHeight }}
        tabIndex={0}
        role="group"
        aria-label={name}
      >
        <table
          className={classes.table}
          aria-label={name}
          data-stacks={columns.length > SIDE_BY_SIDE || undefined}
        >
          <thead>
            <tr>
              {columns.map((column, index) => (
                <Heading
                  key={index}
                  column={column}
                  order={order}
                  onSort={sortable && rows.length > 2 ? setOrder : undefined}
                />
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <TableRow key={identity(row) ?? index} row={row} columns={columns} />
            ))}
          </tbody>
          {total && (
            <tfoot>
              <TableRow row={total} columns={columns} />
            </tfoot>
          )}
        </table>
      </div>
      <Group justify="space-between" align="flex-start" wrap="nowrap" mt={6}>
        <Text component="div" size="xs" c="dimmed">
          {props.note}
        </Text>
        <Group gap="xs" justify="flex-end" style={{ flexShrink: 0 }}>
          {props.maxHeight && shown.length === rows.length && rows.length > IN_VIEW && (
            <Text size="xs" c="dimmed">
              {counted(rows.length, "row")}
            </Text>
          )}
          {shown.length < rows.length && (
            <Button variant="subtle" size="compact-xs" onClick={() => setPages(pages + 1)}>
              Show more ({formatNumber(shown.length)} of {counted(rows.length, "row")})
            </Button>
          )}
          <ExportButton name={name} rows={exportRows} />
        </Group>
      </Group>
    </div>
  );
}

function Heading<Row>(props: {
  column: Column<Row>;
  order?: Order;
  onSort?: (order: Order) => void;
}): ReactNode {
  const { column, order, onSort } = props;
  const descending = order?.heading === column.heading ? order.descending : undefined;
  const label = (
    <>
      {column.heading}
      {descending !== undefined && <span aria-hidden>{descending ? " ↓" : " ↑"}</span>}
      {column.unit && <span className={classes.unit}>{column.unit}</span>}
    </>
  );
  return (
    <th
      scope="col"
      data-numeric={column.format && ""}
      aria-sort={descending === undefined ? undefined : descending ? "descending" : "ascending"}
    >
      {onSort && column.value ? (
        <UnstyledButton onClick={() => onSort({ heading: column.heading, descending: descending === false })}>
          {label}
        </UnstyledButton>
      ) : (
        label
      )}
    </th>
  );
}

/** Text longer than this may wrap. */
const SHORT_TEXT = 28;

function TableRow<Row>({ row, columns }: { row: Row; columns: readonly Column<Row>[] }): ReactNode {
  return (
    <tr>
      {columns.map(({ heading, unit, value, format, render }, index) => {
        const cell = value?.(row);
        const long = typeof cell === "string" && cell.length > SHORT_TEXT;
        const isName = index === 0 && typeof cell === "string";
        return (
          <td
            key={index}
            data-label={value && !isName ? headingOf({ heading, unit }) : undefined}
            data-blank={(value && !render && cell == null) || undefined}
            data-numeric={format && ""}
            data-long={long || undefined}
            data-short={!long || undefined}
          >
            {render ? render(row) : typeof cell === "number" && format ? format(cell) : (cell ?? NO_VALUE)}
          </td>
        );
      })}
    </tr>
  );
}

/** A row with an id keeps its controls' state when the list moves. */
function identity(row: unknown): string | undefined {
  return typeof row === "object" && row !== null && "id" in row ? String(row.id) : undefined;
}

function sortRows<Row>(rows: readonly Row[], columns: readonly Column<Row>[], order?: Order): readonly Row[] {
  const value = columns.find(({ heading }) => heading === order?.heading)?.value;
  if (!order || !value) return rows;
  return rows.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    const ascending =
      typeof a === "number" && typeof b === "number"
        ? a - b
        : String(a).localeCompare(String(b), "en", { numeric: true });
    return order.descending ? -ascending : ascending;
  });
}
