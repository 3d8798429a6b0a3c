import { useQuery } from "@apollo/client/react";
import type { FilePreview, PolicyFileOptions } from "@basisbook/formats";
import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconAlertTriangle, IconCircleCheck } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { counted, formatNumber } from "@/figures/format";
import { graphql } from "@/generated";
import type { FilePurpose } from "@/generated/graphql";
import { Loaded } from "@/layout/states";
import { Warnings } from "@/layout/warnings";
import { DataTable } from "@/tables/data-table";
import { ColumnMapping, ReadingOptions } from "./column-mapping";
import { FileDrop } from "./file-drop";
import { LeftOutTable } from "./left-out";
import { inPageWords } from "./page-words";
import { Questions } from "./questions";
import { answered } from "./record-options";
import { RowChoice } from "./row-choice";

const INSPECT_RECORDS = graphql(`
  query InspectRecords($id: ID!, $purpose: FilePurpose!, $options: JSON) {
    inspectFile(id: $id, purpose: $purpose, options: $options)
  }
`);

export interface ChosenFile {
  readonly id: string;
  readonly name: string;
  readonly options: PolicyFileOptions;
}

interface RecordsFileProps {
  readonly purpose: Exclude<FilePurpose, "RATES">;
  readonly label: string;
  readonly hint: string;
  /** What a newly dropped file is first read with, such as the mapping of the last import. */
  readonly firstOptions?: PolicyFileOptions;
  readonly value: ChosenFile | undefined;
  readonly onChange: (file: ChosenFile | undefined) => void;
}

/** How a chosen file reads, for the form around it. It shares its request with the preview on show. */
export function useFilePreview(purpose: FilePurpose, file: ChosenFile | undefined): FilePreview | undefined {
  const variables = { id: file?.id ?? "", purpose, options: file?.options };
  const { data } = useQuery(INSPECT_RECORDS, { variables, skip: !file });
  return file && (data?.inspectFile as FilePreview | undefined);
}

/** A file of policies or actuals, or a census: uploaded, then shown as it reads, before anything uses it. */
export function RecordsFile({ value, onChange, ...props }: RecordsFileProps): ReactNode {
  // The next file is most often the last one fixed, so what was settled for that carries over.
  const [settled, setSettled] = useState<PolicyFileOptions>();
  if (!value) {
    return (
      <FileDrop
        label={props.label}
        hint={props.hint}
        onUploaded={(file) => onChange({ ...file, options: settled ?? props.firstOptions ?? {} })}
      />
    );
  }
  return (
    <Stack gap="sm">
      <Group gap="xs">
        <Text fw={600} className="prose">
          {value.name}
        </Text>
        <Button
          variant="subtle"
          size="compact-xs"
          onClick={() => {
            setSettled(value.options);
            onChange(undefined);
          }}
        >
          Use another file
        </Button>
        {Object.keys(value.options).length > 0 && (
          <Button variant="subtle" size="compact-xs" onClick={() => onChange({ ...value, options: {} })}>
            Forget the mapping and options
          </Button>
        )}
      </Group>
      <Reading purpose={props.purpose} file={value} onChange={(options) => onChange({ ...value, options })} />
    </Stack>
  );
}

function Reading(props: {
  purpose: FilePurpose;
  file: ChosenFile;
  onChange: (options: PolicyFileOptions) => void;
}): ReactNode {
  const { id, options } = props.file;
  const query = useQuery(INSPECT_RECORDS, { variables: { id, purpose: props.purpose, options } });
  return (
    <Loaded query={query} keep>
      {({ inspectFile }) => {
        const preview = inspectFile as FilePreview;
        const controls = { preview, options, onChange: props.onChange };
        return (
          <>
            {preview.usable && <Usable preview={preview} />}
            <Questions
              questions={[...preview.questions, ...preview.optionalQuestions]}
              onAnswer={(question, answer) => props.onChange(answered(options, question, answer))}
            />
            {preview.problems.length > 0 && <Problems problems={preview.problems} />}
            <Warnings title="Worth a look" warnings={preview.warnings.map(inPageWords)} />
            {preview.purpose === "policies" && <LeftOutTable lines={preview.leftOut} />}
            <FirstRows preview={preview} />
            <ColumnMapping {...controls} />
            <RowChoice {...controls} />
            <ReadingOptions {...controls} />
          </>
        );
      }}
    </Loaded>
  );
}

function Usable({
  preview: { rows, leftOut, partial, format, sheet, encoding },
}: {
  preview: FilePreview;
}): ReactNode {
  const leftOutRows = leftOut.reduce((sum, reason) => sum + reason.rows, 0);
  const how = [format === "prophet" ? "Prophet" : format?.toUpperCase(), sheet && `sheet ${sheet}`, encoding];
  return (
    <Alert color="green" icon={<IconCircleCheck aria-hidden />}>
      {partial ? `The first ${counted(rows, "row")}` : counted(rows, "row")} read with no problem (
      {how.filter(Boolean).join(", ")}).
      {leftOutRows > 0 && ` Of those, ${formatNumber(leftOutRows)} will be left out.`}
      {partial && " The rest is checked when it is used."}
    </Alert>
  );
}

function Problems({ problems }: { problems: FilePreview["problems"] }): ReactNode {
  return (
    <>
      <Alert color="red" icon={<IconAlertTriangle aria-hidden />}>
        This file cannot be used as it reads now. Answer any questions above, change the mapping below, or fix
        the file and choose it again.
      </Alert>
      <DataTable
        name="Problems in the file"
        rows={problems}
        sortable={false}
        columns={[
          { heading: "Column", value: ({ column }) => column },
          { heading: "Problem", value: ({ message }) => inPageWords(message) },
          { heading: "Rows", value: ({ count }) => count, format: formatNumber },
          {
            heading: "The first of them",
            value: ({ examples }) =>
              examples?.map(({ row, value }) => `row ${row}${value && `: “${value}”`}`).join("; ") || null,
          },
        ]}
      />
    </>
  );
}

/** As they were understood where the file can be used, and otherwise as they stand in it. */
function FirstRows({
  preview: { usable, records, columns, headings, sample },
}: {
  preview: FilePreview;
}): ReactNode {
  if (!usable) {
    return (
      headings.length > 0 && (
        <DataTable
          name="The first rows, as written"
          note="The first rows, as they stand in the file."
          rows={sample.slice(0, 5)}
          sortable={false}
          columns={headings.map((heading, index) => ({
            heading: heading || "(no heading)",
            value: (row: readonly string[]) => row[index],
          }))}
        />
      )
    );
  }
  return (
    <DataTable
      name="The first rows, as understood"
      note="The first rows, as they were understood."
      rows={records.slice(0, 5).map((record) => ({ record }))}
      sortable={false}
      columns={columns
        .filter(({ field }) => records.some((record) => field in record))
        .map(({ field, label }) => ({
          heading: label.charAt(0).toUpperCase() + label.slice(1),
          value: ({ record }) => record[field],
          format: typeof records[0]?.[field] === "number" ? String : undefined,
        }))}
    />
  );
}
