import { useQuery } from "@apollo/client/react";
import type { Citation, FileReference } from "@basisbook/calc";
import type { FilePreview } from "@basisbook/formats";
import { Anchor, Button, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { FileDrop } from "@/files/file-drop";
import { inPageWords } from "@/files/page-words";
import { formatBytes } from "@/figures/format";
import { OtherProblems, ProblemList } from "@/forms/problems";
import { graphql } from "@/generated";
import { Loaded } from "@/layout/states";
import type { Editable } from "../documents/editable";
import { LibraryField, useLibrary } from "./library";
import { referenceTo } from "./library-rules";
import { RateControls } from "./rate-controls";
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
type Reference = Partial<FileReference>;
type Contents = Partial<{
  ultimate: Record<string, number>;
  select: Record<string, (number | null)[]>;
  rates: number[];
  spot: Record<string, number>;
}>;

const HINTS: Record<RateKind, string> = {
  mortality: "SOA XTbML or CSV, Excel, plain CSV or Prophet .fac.",
  incidence: "SOA XTbML or CSV, Excel, plain CSV or Prophet .fac.",
  improvement: "SOA XTbML or CSV, Excel or plain CSV.",
  lapse: "SOA XTbML or CSV, Excel or plain CSV.",
  spot: "The curves of EIOPA, the US Treasury or a central bank, Excel or plain CSV.",
};

/** The calendar year that an uploaded mortality table says its rates are for. */
export function useStatedBaseYear({ file: id = "", ...options }: Reference): number | undefined {
  const { data } = useQuery(INSPECT, {
    variables: { id, options: { ...options, expects: "mortality" } },
    skip: !id,
  });
  return id ? (data?.inspectFile as FilePreview | undefined)?.baseYear : undefined;
}

interface RateFileProps extends Editable<Reference> {
  readonly expects: RateKind;
  /** Of a dated curve, which takes that day from a file of many without being asked. */
  readonly day?: string | undefined;
  /** Offers to replace the reference with the rates that were read, so that they can be edited. */
  readonly onCopy?: (contents: Contents) => void;
}

/** An upload of rates: what it reads as, and the options that settle what it leaves open. */
export function RateFile({ expects, day, value, onChange, onCopy }: RateFileProps): ReactNode {
  const { file: id = "", ...options } = value;
  const asGiven = useQuery(INSPECT, { variables: { id, options: { ...options, expects } }, skip: !id });
  const takesDay = (asGiven.data?.inspectFile as FilePreview | undefined)?.questions.some(
    ({ key, choices }) => key === "Date" && choices.some((choice) => choice.value === day),
  );
  const onDay = useQuery(INSPECT, {
    variables: { id, options: { ...options, expects, where: { Date: day, ...options.where } } },
    skip: !takesDay,
  });
  const query = takesDay ? onDay : asGiven;
  const library = useLibrary();
  return (
    <Stack gap="xs">
      <FileDrop
        label={id ? "Replace the file" : "Choose a file"}
        hint={HINTS[expects]}
        onUploaded={(file) => {
          onChange({ file: file.id });
          void library.refresh();
        }}
      />
      {library.of(expects).length > 0 && (
        <LibraryField
          size="xs"
          label="Or take one from the library"
          rates={library.of(expects)}
          value={value}
          onChange={(rates) => onChange(referenceTo(rates))}
        />
      )}
      {id && (
        <Loaded query={query} keep>
          {({ file, inspectFile }) => {
            const preview = inspectFile as FilePreview;
            const { rates } = preview;
            const warnings = preview.warnings.map(inPageWords);
            const problems = preview.problems.map((each) => ({
              ...each,
              message: inPageWords(each.message),
            }));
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
                <RateControls preview={preview} expects={expects} value={value} onChange={onChange} />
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
