import { useQuery } from "@apollo/client/react";
import type { Citation, FileRates, FileReference, Problem } from "@basisbook/calc";
import { Alert, Anchor, Button, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { FileDrop } from "@/files/file-drop";
import { formatBytes, sentenceCase } from "@/figures/format";
import { ChoiceField, choicesOf } from "@/forms/fields";
import { OtherProblems, ProblemList } from "@/forms/problems";
import { graphql } from "@/generated";
import { FieldRow } from "@/layout/field-row";
import { Loaded } from "@/layout/states";
import { type Editable, edited } from "../documents/editable";
import { RatesRead } from "./rates-read";

const INSPECT = graphql(`
  query InspectRateFile($id: ID!, $options: JSON) {
    file(id: $id) {
      name
      bytes
    }
    inspectFile(id: $id, purpose: RATES, options: $options)
  }
`);

type RateKind = Citation["expects"];
type Value = string | number;
type Reference = Partial<FileReference>;
type Contents = Partial<{
  ultimate: Record<string, number>;
  select: Record<string, (number | null)[]>;
  rates: number[];
  spot: Record<string, number>;
}>;

interface Option {
  readonly option: string;
  readonly key?: string;
  readonly choices: readonly { readonly value: Value; readonly label: string }[];
}

/** The part of the server's account of a file that concerns rates. */
interface Preview {
  readonly sheets: readonly string[];
  readonly parts?: Option["choices"];
  readonly rateColumns?: readonly string[];
  readonly where?: Readonly<Record<string, readonly Value[]>>;
  readonly questions: readonly (Option & { message: string })[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly string[];
  readonly rates?: FileRates;
}

const HINTS: Record<RateKind, string> = {
  mortality: "SOA XTbML or CSV, Excel, plain CSV or Prophet .fac.",
  incidence: "SOA XTbML or CSV, Excel, plain CSV or Prophet .fac.",
  improvement: "SOA XTbML or CSV, Excel or plain CSV.",
  lapse: "SOA XTbML or CSV, Excel or plain CSV.",
  spot: "EIOPA's workbook, Treasury par yields, Excel or plain CSV.",
};

const UNITS = choicesOf({
  fraction: "Fractions",
  percent: "Percent",
  "per-mille": "Per 1,000",
  lx: "Survivors (lₓ)",
});

interface RateFileProps extends Editable<Reference> {
  readonly expects: RateKind;
  /** Offers to replace the reference with the rates that were read, so that they can be edited. */
  readonly onCopy?: (contents: Contents) => void;
}

/** An upload of rates: what it reads as, and the options that settle what it leaves open. */
export function RateFile({ expects, value, onChange, onCopy }: RateFileProps): ReactNode {
  const { file: id = "", ...options } = value;
  const query = useQuery(INSPECT, { variables: { id, options: { ...options, expects } }, skip: !id });
  return (
    <Stack gap="xs">
      <FileDrop
        label={id ? "Replace the file" : "Choose a file"}
        hint={HINTS[expects]}
        onUploaded={(file) => onChange({ file: file.id })}
      />
      {id && (
        <Loaded query={query} keep>
          {({ file, inspectFile }) => {
            const preview = inspectFile as Preview;
            const { rates, questions, warnings } = preview;
            const problems = preview.problems.filter(
              ({ message }) => !questions.some((question) => question.message === message),
            );
            return (
              <>
                <Group justify="space-between" gap="xs">
                  <Text size="sm" style={{ overflowWrap: "anywhere" }}>
                    <Anchor href={`/files/${id}`} download inherit>
                      {file?.name}
                    </Anchor>{" "}
                    <Text span size="xs" c="dimmed">
                      {[formatBytes(file?.bytes ?? 0), rates?.source.provider].filter(Boolean).join(" · ")}
                    </Text>
                  </Text>
                  {rates && onCopy && !query.loading && (
                    <Button variant="subtle" size="compact-xs" onClick={() => onCopy(rates as Contents)}>
                      Edit these rates in a grid
                    </Button>
                  )}
                </Group>
                {questions.map(({ message }) => (
                  <Alert key={message} color="yellow">
                    {message}
                  </Alert>
                ))}
                <Options preview={preview} value={value} onChange={onChange} />
                {problems.length > 0 && (
                  <ProblemList problems={problems} color="var(--mantine-color-error)" />
                )}
                {warnings.map((warning) => (
                  <Text key={warning} size="xs" c="dimmed">
                    {warning}
                  </Text>
                ))}
                {rates && <RatesRead rates={rates} />}
                {rates && <OtherProblems />}
              </>
            );
          }}
        </Loaded>
      )}
    </Stack>
  );
}

function Options({ preview, value, onChange }: Editable<Reference> & { preview: Preview }): ReactNode {
  const among = (values: readonly Value[] = []): Option["choices"] =>
    values.map((each) => ({ value: each, label: String(each) }));
  const given = ({ option, key }: Option): Value | undefined =>
    key === undefined ? (value[option as keyof Reference] as Value | undefined) : value.where?.[key];
  const all: Option[] = [
    ...preview.questions.filter(({ option }) => option !== "expects"),
    { option: "sheet", choices: among(preview.sheets) },
    { option: "part", choices: preview.parts ?? [] },
    { option: "column", choices: among(preview.rateColumns) },
    ...Object.entries(preview.where ?? {}).map(([key, values]) => ({
      option: "where",
      key,
      choices: among(values),
    })),
    { option: "unit", choices: UNITS.map(([unit, label]) => ({ value: unit, label })) },
    { option: "decimal", choices: among(value.decimal && [".", ","]) },
    { option: "dateOrder", choices: among(value.dateOrder && ["day-first", "month-first"]) },
  ];
  const offered = all.filter(
    (each) =>
      (each.choices.length > 1 || given(each) !== undefined) &&
      all.find(({ option, key }) => option === each.option && key === each.key) === each,
  );

  function choose({ option, key }: Option, chosen: Value | undefined): void {
    if (key === undefined) return onChange(edited(value, { [option]: chosen }));
    const where = edited(value.where, { [key]: chosen });
    onChange(edited(value, { where: Object.keys(where).length > 0 ? where : undefined }));
  }

  return (
    <FieldRow width="13rem">
      {offered.map((each) => (
        <ChoiceField
          key={`${each.option} ${each.key}`}
          size="xs"
          label={each.key ?? sentenceCase(each.option)}
          none={"message" in each ? "Choose…" : "As the file says"}
          choices={each.choices.map((choice) => [choice.value, choice.label])}
          value={given(each)}
          onChange={(chosen) => choose(each, chosen)}
        />
      ))}
    </FieldRow>
  );
}
