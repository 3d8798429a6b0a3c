import type { TableCell } from "@basisbook/calc";
import { Button, Group, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { counted } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { cellText } from "@/table-grid/cells";
import { type Table, useCells } from "@/table-grid/table-content";
import { CellGrid } from "@/table-grid/table-grid";
import type { Position } from "@/tables/virtual-grid";
import type { Editable } from "../documents/editable";
import { pastedCells } from "./pasted-cells";
import { columnsOf, type Edits, rowOrder, withBlock, withRows, withRowToggled } from "./table-edits";

const HINT =
  "Pick a cell, then type or paste from Excel. Excel copies a number as it shows it, so show all its digits first.";

/** A saved table with edits laid over it, typed into like a sheet. */
export function EditingGrid({
  table,
  keyColumns,
  value: edits,
  onChange,
}: Editable<Edits> & { table: Table; keyColumns: readonly string[] }): ReactNode {
  const saved = useCells(table);
  const [picked, pick] = useState<Position>();
  const [outcome, setOutcome] = useState<{ text: string; refused?: boolean }>();
  // Each step is undone only while it is the last thing that was done.
  const [steps, setSteps] = useState<readonly { from: Edits; to: Edits }[]>([]);
  const order = useMemo(() => rowOrder(table.rowCount, edits.addRows), [table.rowCount, edits.addRows]);
  const typed = useMemo(
    () => new Map(edits.cells.map(({ row, column, value }) => [`${row - 1} ${column}`, value])),
    [edits.cells],
  );
  const columns = columnsOf(table, edits);
  const places = new Map(
    table.columns.flatMap(({ name }, at) => (edits.addColumns.includes(name) ? [] : [[name, at] as const])),
  );

  const savedCell = (place: number, name: string): TableCell =>
    saved.at(place)?.[places.get(name) ?? -1] ?? null;
  function cellAt(row: number, name: string): TableCell {
    const place = order[row]!;
    if (place < 0) return edits.addRows[-place - 1]!.cells[columns.indexOf(name)] ?? null;
    const edit = typed.get(`${place} ${name}`);
    return edit === undefined ? savedCell(place, name) : edit;
  }
  const drawn = new Map<number, TableCell[]>();
  function cellsAt(row: number): TableCell[] | undefined {
    if (order[row]! >= 0 && !saved.at(order[row]!)) return undefined;
    if (!drawn.has(row))
      drawn.set(
        row,
        columns.map((name) => cellAt(row, name)),
      );
    return drawn.get(row);
  }
  const isRemoved = (row: number): boolean => order[row]! >= 0 && edits.removeRows.includes(order[row]! + 1);
  const isChanged = ({ row, column }: Position): boolean =>
    order[row]! < 0 ||
    isRemoved(row) ||
    cellAt(row, columns[column]!) !== savedCell(order[row]!, columns[column]!);

  function apply(next: Edits, said?: string): void {
    setSteps([...steps.slice(-50), { from: edits, to: next }]);
    setOutcome(said ? { text: said } : undefined);
    onChange(next);
  }
  function write(at: Position, text: string): void {
    const pasted = pastedCells(text, columns.slice(at.column));
    if ("refusal" in pasted)
      return setOutcome({ text: `Nothing was changed. ${pasted.refusal}`, refused: true });
    const cells = pasted.block.flat();
    const said = `Pasted ${counted(cells.length, "cell")} from row ${at.row + 1}, ${columns[at.column]}. The first was read as ${cellText(cells[0]) || "empty"}.`;
    apply(withBlock(table, edits, at, pasted.block), cells.length > 1 ? said : undefined);
  }
  function onRowsShown(first: number, last: number): void {
    const rows = order.subarray(first, last + 1).filter((place) => place >= 0);
    if (rows.length > 0) saved.show(rows[0]!, rows.at(-1)!);
  }

  const row = picked && picked.row < order.length ? picked.row : undefined;
  const last = steps.at(-1);
  return (
    <>
      <FailureAlert failure={saved.failure} />
      <CellGrid
        name="Cells"
        keyColumns={keyColumns}
        columns={columns.map((name) => ({ name }))}
        rowCount={order.length}
        cellsAt={cellsAt}
        isRemoved={isRemoved}
        background={(at) => (isChanged(at) ? "var(--changed)" : undefined)}
        onSelect={pick}
        onRowsShown={onRowsShown}
        editing={{ text: (at) => cellText(cellAt(at.row, columns[at.column]!)), write, takesText: true }}
      />
      <Group gap="xs">
        <Button
          variant="default"
          size="xs"
          onClick={() => apply(withRows(table, edits, row ?? order.length - 1, 1))}
        >
          {row === undefined ? "Add a row at the end" : "Add a row below"}
        </Button>
        <ActionButton
          variant="default"
          size="xs"
          objection={row === undefined && "Pick a cell of the row first."}
          onClick={() => apply(withRowToggled(table, edits, row!))}
        >
          {row !== undefined && isRemoved(row) ? "Keep the row" : "Remove the row"}
        </ActionButton>
        {last?.to === edits && (
          <Button
            variant="subtle"
            size="xs"
            onClick={() => {
              setSteps(steps.slice(0, -1));
              setOutcome(undefined);
              onChange(last.from);
            }}
          >
            Undo
          </Button>
        )}
      </Group>
      <Text size="xs" role="status" c={outcome?.refused ? "var(--mantine-color-error)" : "dimmed"}>
        {outcome?.text ?? HINT}
      </Text>
    </>
  );
}
