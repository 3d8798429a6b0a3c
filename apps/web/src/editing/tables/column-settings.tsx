import { Group, MultiSelect, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/forms/action-button";
import { ChoiceField, NumberField, TextField } from "@/forms/fields";
import type { Table } from "@/table-grid/table-content";
import type { Editable } from "../documents/editable";
import { columnsOf, type Edits, withColumn, withoutColumn } from "./table-edits";

interface ColumnSettingsProps extends Editable<Edits> {
  readonly table: Table;
  readonly keys: Editable<string[]>;
}

export function ColumnSettings({ table, keys, value: edits, onChange }: ColumnSettingsProps): ReactNode {
  const [chosen, choose] = useState<string>();
  const [added, setAdded] = useState<string>();
  const columns = columnsOf(table, edits);
  const column = chosen !== undefined && columns.includes(chosen) ? chosen : columns.at(-1);
  const { min, max } =
    edits.bounds.find((each) => each.column === column) ??
    table.columns.find(({ name }) => name === column) ??
    {};
  const bound = (next: { min?: number | null; max?: number | null }): void =>
    onChange({
      ...edits,
      bounds: [
        ...edits.bounds.filter((each) => each.column !== column),
        { column: column!, min, max, ...next },
      ],
    });
  const name = added?.trim().replace(/\s+/g, " ") ?? "";
  return (
    <details>
      <Text component="summary" size="xs" c="dimmed" display="list-item" mb={6}>
        Keys, bounds and columns
      </Text>
      <Stack gap="sm">
        <MultiSelect
          label="Key columns"
          description="They tell the rows apart. With none, rows go by position."
          maw="32rem"
          searchable
          limit={50}
          data={columns.filter((each) => !edits.addColumns.includes(each))}
          value={keys.value}
          onChange={keys.onChange}
        />
        {column !== undefined && (
          <Group gap="sm" align="flex-end">
            <ChoiceField
              label="Column"
              choices={columns.map((each) => [each, each])}
              value={column}
              onChange={choose}
            />
            <NumberField
              key={`min ${column}`}
              label="At least"
              w="8rem"
              value={min}
              onChange={(least) => bound({ min: least })}
            />
            <NumberField
              key={`max ${column}`}
              label="At most"
              w="8rem"
              value={max}
              onChange={(most) => bound({ max: most })}
            />
            <ActionButton
              variant="default"
              objection={keys.value.includes(column) && "Take it out of the key columns first."}
              onClick={() => onChange(withoutColumn(table, edits, column))}
            >
              Remove the column
            </ActionButton>
          </Group>
        )}
        <Group gap="sm" align="flex-end">
          <TextField label="New column" value={added} onChange={setAdded} />
          <ActionButton
            variant="default"
            objection={(!name || columns.includes(name)) && "Give it a name that no other column has."}
            onClick={() => {
              onChange(withColumn(edits, name));
              setAdded(undefined);
            }}
          >
            Add the column
          </ActionButton>
        </Group>
      </Stack>
    </details>
  );
}
