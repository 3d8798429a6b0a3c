import { Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { FileDrop } from "@/files/file-drop";
import { ActionButton } from "@/forms/action-button";
import { ChoiceField, TextField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import { contentPath, TableDownloads, WithTable } from "@/table-grid/table-content";
import { shapeInWords } from "@/table-grid/table-grid";
import type { Editable } from "../documents/editable";
import { ColumnSettings } from "./column-settings";
import { EditingGrid } from "./editing-grid";
import { type Edits, NO_EDITS } from "./table-edits";

const READ_FILE = graphql(`
  mutation ReadTableFile($input: TableFileInput!) {
    readTableFile(input: $input) {
      contentHash
    }
  }
`);

/** The part of a `TableChangeInput` that says what the table holds: a saved table, and edits to it. */
interface TableDraft {
  readonly contentHash?: string;
  readonly keyColumns?: string[];
  readonly edits?: Edits;
}

export function TableEditor({ value, onChange }: Editable<TableDraft>): ReactNode {
  const { contentHash, edits = NO_EDITS } = value;
  const editable = { value: edits, onChange: (next: Edits) => onChange({ ...value, edits: next }) };
  return (
    <Stack gap="sm">
      {contentHash && (
        <WithTable contentHash={contentHash}>
          {(table) => {
            const keyColumns = value.keyColumns ?? table.keyColumns;
            return (
              <>
                <Group justify="space-between" gap="xs">
                  <Text size="sm">
                    {shapeInWords({
                      rowCount: table.rowCount + edits.addRows.length - edits.removeRows.length,
                      keyColumns,
                    })}
                  </Text>
                  {edits === NO_EDITS && <TableDownloads table={table} href={contentPath(table, "table")} />}
                </Group>
                <EditingGrid table={table} keyColumns={keyColumns} {...editable} />
                <ColumnSettings
                  table={table}
                  keys={{ value: keyColumns, onChange: (next) => onChange({ ...value, keyColumns: next }) }}
                  {...editable}
                />
              </>
            );
          }}
        </WithTable>
      )}
      <TableUpload value={value} onChange={onChange} />
    </Stack>
  );
}

interface Reading {
  readonly fileId: string;
  readonly sheet?: string;
  readonly decimal?: string;
  /** Whether to forget the table's keys, bounds and type of file. */
  readonly afresh?: boolean;
}

/** A file takes the place of the table's cells, and of any edits to them. */
function TableUpload({ value, onChange }: Editable<TableDraft>): ReactNode {
  const read = useAction(READ_FILE, { refetch: false });
  const [reading, setReading] = useState<Reading>();

  async function take({ afresh, ...file }: Reading): Promise<void> {
    setReading(file);
    const like = !afresh && { contentHash: value.contentHash, keyColumns: value.keyColumns };
    const table = (await read.run({ input: { ...file, ...like } }))?.readTableFile;
    const bounds = (!afresh && value.edits?.bounds) || [];
    if (table)
      onChange({
        contentHash: table.contentHash,
        ...(bounds.length > 0 && { edits: { ...NO_EDITS, bounds } }),
      });
  }

  return (
    <>
      <FileDrop
        label={value.contentHash ? "Upload an edited file" : "Upload the table"}
        hint={`CSV, TSV, .fac or xlsx.${value.contentHash ? " It replaces every cell above." : ""}`}
        onUploaded={({ id }) => void take({ fileId: id })}
      />
      <FailureAlert failure={read.failure} title="The file was not read" />
      {read.failure && reading && (
        <Group gap="sm" align="flex-end">
          <TextField
            label="Sheet"
            value={reading.sheet}
            onChange={(sheet) => setReading({ ...reading, sheet })}
          />
          <ChoiceField
            label="Decimal mark"
            none="As its numbers show"
            choices={[
              [".", "Point"],
              [",", "Comma"],
            ]}
            value={reading.decimal}
            onChange={(decimal) => setReading({ ...reading, decimal })}
          />
          <ActionButton variant="default" loading={read.busy} onClick={() => take(reading)}>
            Read it again
          </ActionButton>
          {value.contentHash && (
            <ActionButton variant="subtle" onClick={() => take({ ...reading, afresh: true })}>
              Read it with new keys and no bounds
            </ActionButton>
          )}
        </Group>
      )}
    </>
  );
}
