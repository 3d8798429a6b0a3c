import { Checkbox, MultiSelect, Text, TextInput } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { counted, formatNumber, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { TextField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { AdoptionQuery, ProposalInput } from "@/generated/graphql";
import { FieldRow } from "@/layout/field-row";
import { Section } from "@/layout/page";
import { DataTable } from "@/tables/data-table";
import type { Folder } from "./folder-drop";

const CREATE = graphql(`
  mutation ProposeAdoption($input: ProposalInput!) {
    createProposal(input: $input) {
      id
    }
  }
`);

type Found = AdoptionQuery["adoption"]["tables"][number];
type Adopted = Found & { readonly id: string; readonly leftOut?: boolean };

function changesFor(
  modelKey: string,
  { files }: Folder,
  tables: readonly Adopted[],
): Pick<ProposalInput, "tables" | "externalModels"> {
  const ids = new Map(files.map(({ path, fileId }) => [path, fileId]));
  const inputs = [...new Set(tables.map(({ path }) => path))].map((path) => {
    const held = tables.filter((table) => table.path === path);
    const sheets = held.flatMap(({ sheet, key }) =>
      sheet == null ? [] : [[sheet, { table: key }] as const],
    );
    return [
      path,
      sheets.length > 0 ? { sheets: Object.fromEntries(sheets) } : { table: held[0]!.key },
    ] as const;
  });
  return {
    externalModels: [{ key: modelKey, document: { inputs: Object.fromEntries(inputs) } }],
    tables: tables.map(({ key, path, sheet, keyColumns }) => ({
      key,
      fileId: ids.get(path),
      sheet,
      keyColumns,
    })),
  };
}

interface AdoptedTablesProps {
  readonly modelKey: string;
  readonly folder: Folder;
  readonly found: readonly Found[];
  /** Whether `found` is of another key or folder. */
  readonly behind: boolean;
}

/** The tables that were found, with their suggested keys to correct, and the way to propose them. */
export function AdoptedTables({ modelKey, folder, found, behind }: AdoptedTablesProps): ReactNode {
  const router = useRouter();
  const create = useAction(CREATE, { refetch: false });
  const [corrections, setCorrections] = useState<Readonly<Record<string, Partial<Adopted>>>>({});
  const [effectiveFrom, setEffectiveFrom] = useState<string | undefined>(today());
  const [owner, setOwner] = useState<string>();
  const rows = found.map((table): Adopted => {
    const id = table.sheet == null ? table.path : `${table.path}, sheet ${table.sheet}`;
    return { ...table, id, ...corrections[id] };
  });
  const chosen = rows.filter(({ leftOut }) => !leftOut);
  const correct = ({ id }: Adopted, change: Partial<Adopted>): void =>
    setCorrections({ ...corrections, [id]: { ...corrections[id], ...change } });
  const [sent, setSent] = useState(chosen);

  async function propose(): Promise<void> {
    setSent(chosen);
    const { tables, externalModels } = changesFor(modelKey, folder, chosen);
    const input = {
      title: `Adopt the tables of ${modelKey}`,
      rationale: `The ${counted(chosen.length, "table")} that ${modelKey} reads, as they stand, so that every later change is reviewed.`,
      effectiveFrom: effectiveFrom!,
      externalModels,
      tables: tables?.map((table) => ({ ...table, owner })),
    };
    const made = (await create.run({ input }))?.createProposal;
    if (made) router.push(`/proposals/${made.id}`);
  }

  const failure = create.failure && {
    ...create.failure,
    problems: create.failure.problems.map(({ path, message }) => {
      const table = sent[Number(/^tables\[(\d+)\]/.exec(path)?.[1])];
      const advice = path.endsWith(".basedOn")
        ? "This key is taken. Choose another, or change what has it by a proposal of its own."
        : message;
      return {
        path: "",
        message: `${table?.id ?? (path.startsWith("externalModels") ? `Model ${modelKey}` : path)}: ${advice}`,
      };
    }),
  };
  return (
    <Section
      title={`${counted(found.length, "table")} found`}
      description="Key columns tell a table's rows apart, so that changes are compared and merged by row. Check each suggestion."
    >
      <DataTable
        name="Tables found"
        rows={rows}
        pageSize={50}
        sortable={false}
        columns={[
          {
            heading: "Adopt",
            render: (row) => (
              <Checkbox
                aria-label={`Adopt ${row.id}`}
                checked={!row.leftOut}
                onChange={() => correct(row, { leftOut: !row.leftOut })}
              />
            ),
          },
          { heading: "File", value: ({ id }) => id },
          { heading: "Rows", value: ({ rowCount }) => rowCount, format: formatNumber },
          {
            heading: "Key",
            value: ({ key }) => key,
            render: (row) => (
              <TextInput
                size="xs"
                miw="16rem"
                aria-label={`Key of ${row.id}`}
                value={row.key}
                onChange={({ target }) => correct(row, { key: target.value })}
              />
            ),
          },
          {
            heading: "Key columns",
            value: ({ keyColumns }) => keyColumns.join(", "),
            render: (row) => (
              <MultiSelect
                size="xs"
                miw="14rem"
                searchable
                limit={50}
                aria-label={`Key columns of ${row.id}`}
                placeholder={row.keyColumns.length === 0 ? "None: rows go by position" : undefined}
                data={row.columns}
                value={row.keyColumns}
                onChange={(keyColumns) => correct(row, { keyColumns })}
              />
            ),
          },
        ]}
      />
      {rows.some((row) => row.leftOut && chosen.some(({ path }) => path === row.path)) && (
        <Text size="sm">
          A sheet that is left out will be missing from the workbook that the model is given.
        </Text>
      )}
      <FieldRow width="14rem">
        <TextField
          label="Effective from"
          type="date"
          max="2199-12-31"
          value={effectiveFrom}
          onChange={setEffectiveFrom}
        />
        <TextField label="Owner" placeholder="You" value={owner} onChange={setOwner} />
      </FieldRow>
      <FailureAlert failure={failure} title="Not saved" />
      <ActionButton
        w="fit-content"
        loading={create.busy || behind}
        objection={
          (chosen.length === 0 && "Choose a table first.") || (!effectiveFrom && "Give the date first.")
        }
        onClick={propose}
      >
        Draft a proposal for {counted(chosen.length, "table")}
      </ActionButton>
    </Section>
  );
}
