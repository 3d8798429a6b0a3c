import type { FilePreview, PolicyFileOptions } from "@basisbook/formats";
import { Fieldset, SimpleGrid, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ChoiceField } from "@/forms/fields";
import { answered } from "./record-options";

interface ControlsProps {
  readonly preview: FilePreview;
  readonly options: PolicyFileOptions;
  readonly onChange: (options: PolicyFileOptions) => void;
}

const GRID = { cols: { base: 2, sm: 4, lg: 6 }, spacing: "xs", verticalSpacing: "xs" };

export function ColumnMapping({ preview, options, onChange }: ControlsProps): ReactNode {
  if (preview.columns.length === 0) return null;
  const headings = [...new Set(preview.headings.filter(Boolean))];
  return (
    <Fieldset legend="The column that holds each field" p="sm" miw={0}>
      <SimpleGrid {...GRID}>
        {preview.columns.map(({ field, label, required, heading, format }) => (
          <ChoiceField
            key={field}
            size="xs"
            label={label.charAt(0).toUpperCase() + label.slice(1)}
            withAsterisk={required}
            description={format}
            inputWrapperOrder={["label", "input", "description"]}
            none="No column"
            choices={headings.map((each) => [each, each])}
            value={heading}
            onChange={(chosen) =>
              onChange(answered(options, { option: "columns", key: field }, chosen ?? null))
            }
          />
        ))}
      </SimpleGrid>
      {preview.ignored.length > 0 && (
        <Text size="xs" c="dimmed" mt="xs" className="prose">
          Not read: {preview.ignored.join(", ")}.
        </Text>
      )}
    </Fieldset>
  );
}

export function ReadingOptions({ preview, options, onChange }: ControlsProps): ReactNode {
  const set = (change: PolicyFileOptions): void => onChange({ ...options, ...change });
  const common = { size: "xs", none: "As the file shows" };
  const codes = preview.codes.map(({ column, code, meaning }) => `${column} “${code}” is ${meaning}`);
  const settled = [
    ...codes,
    options.product && `rows with no product are ${options.product}`,
    options.latestYear && `two-digit years end in ${options.latestYear}`,
    options.encoding && `the text is ${options.encoding}`,
  ].filter(Boolean);
  return (
    <Fieldset legend="Options" p="sm" miw={0}>
      <SimpleGrid {...GRID}>
        {preview.sheets.length > 1 && (
          <ChoiceField
            size="xs"
            label="Sheet"
            choices={preview.sheets.map((sheet) => [sheet, sheet])}
            value={options.sheet ?? preview.sheet}
            onChange={(sheet) => set({ sheet })}
          />
        )}
        <ChoiceField
          {...common}
          label="Decimal mark"
          choices={[
            [".", "Point: 1,234.5"],
            [",", "Comma: 1.234,5"],
          ]}
          value={options.decimal}
          onChange={(decimal) => set({ decimal })}
        />
        <ChoiceField
          {...common}
          label="Dates"
          choices={[
            ["day-first", "Day first"],
            ["month-first", "Month first"],
          ]}
          value={options.dateOrder}
          onChange={(dateOrder) => set({ dateOrder })}
        />
        {preview.columns.some(({ field, heading }) => field === "birthDate" && heading) && (
          <ChoiceField
            size="xs"
            label="Age from a birth date"
            choices={[
              ["last-birthday", "Last birthday"],
              ["nearest-birthday", "Nearest birthday"],
            ]}
            value={options.ageBasis}
            onChange={(ageBasis) => set({ ageBasis })}
          />
        )}
      </SimpleGrid>
      {settled.length > 0 && (
        <Text size="xs" c="dimmed" mt="xs" className="prose">
          Also settled: {settled.join("; ")}.
        </Text>
      )}
    </Fieldset>
  );
}
