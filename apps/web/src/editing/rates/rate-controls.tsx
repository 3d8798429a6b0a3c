import type { Citation, FileReference } from "@basisbook/calc";
import type { Choice, FilePreview } from "@basisbook/formats";
import { Alert, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { asked } from "@/files/page-words";
import { ChoiceField, choicesOf } from "@/forms/fields";
import { FieldRow } from "@/layout/field-row";
import { type Editable, edited } from "../documents/editable";

type Value = string | number;
type Reference = Partial<FileReference>;
type Option = Exclude<keyof Reference, "file" | "where">;
type Choices = readonly (readonly [Value, string])[];

interface Control {
  readonly label: string;
  readonly choices: (preview: FilePreview) => Choices;
  /** Whether it is shown before it is asked for or given. Default: where there is more than one choice. */
  readonly isOffered?: (preview: FilePreview) => boolean;
}

const among = (values: readonly Value[]): Choices => values.map((each) => [each, String(each)]);
const pairs = (choices: readonly Choice[]): Choices => choices.map(({ value, label }) => [value!, label]);
const fixed = (labels: Record<string, string>) => (): Choices => choicesOf(labels);
const never = (): boolean => false;
const holds =
  (part: string) =>
  ({ rates }: FilePreview): boolean =>
    rates !== undefined && part in rates;

const CONTROLS: Readonly<Record<Option, Control>> = {
  sheet: { label: "Sheet", choices: ({ sheets }) => among(sheets) },
  part: { label: "Table in the file", choices: ({ parts }) => pairs(parts) },
  ageColumn: { label: "Rows are listed by", choices: () => [] },
  column: { label: "Column", choices: ({ rateColumns }) => among(rateColumns) },
  unit: {
    label: "Unit",
    choices: fixed({
      fraction: "Fractions",
      percent: "Percent",
      "per-mille": "Per 1,000",
      lx: "Survivors (lₓ)",
    }),
  },
  ultimateAges: {
    label: "Ultimate rates are listed at",
    choices: fixed({ "attained-age": "The attained age", "issue-age": "The issue age" }),
    isOffered: holds("select"),
  },
  improvementSign: {
    label: "A fall in mortality is written",
    choices: fixed({ positive: "As a positive number", negative: "As a negative number" }),
    isOffered: holds("scale"),
  },
  compounding: {
    label: "Rates are compounded",
    choices: fixed({
      annual: "Once a year",
      semiannual: "Twice a year",
      quarterly: "Quarterly",
      monthly: "Monthly",
      continuous: "Continuously",
    }),
    isOffered: (preview) => holds("spot")(preview) && preview.format !== "treasury",
  },
  blanks: {
    label: "A blank rate is",
    choices: fixed({ zero: "Zero", previous: "The same as the rate before", skip: "Left out" }),
    isOffered: never,
  },
  decimal: { label: "Decimal mark", choices: fixed({ ".": "Point", ",": "Comma" }), isOffered: never },
  dateOrder: {
    label: "Dates are written",
    choices: fixed({ "day-first": "Day first", "month-first": "Month first" }),
    isOffered: never,
  },
};

interface RateControlsProps extends Editable<Reference> {
  readonly preview: FilePreview;
  readonly expects: Citation["expects"];
}

/** What a file of rates leaves open, each question with its control, and then the controls for the rest. */
export function RateControls({ preview, expects, value, onChange }: RateControlsProps): ReactNode {
  const { questions } = preview;
  const isAsked = (option: string, key?: string): boolean =>
    questions.some((question) => question.option === option && question.key === key);

  function control(option: string, key: string | undefined, choices: Choices): ReactNode {
    function choose(chosen: Value | undefined): void {
      if (key === undefined) return onChange(edited(value, { [option]: chosen }));
      const where = edited(value.where, { [key]: chosen });
      onChange(edited(value, { where: Object.keys(where).length > 0 ? where : undefined }));
    }
    return (
      <ChoiceField
        key={`${option} ${key}`}
        size="xs"
        maw="22rem"
        label={key ?? CONTROLS[option as Option].label}
        none={isAsked(option, key) ? "Choose…" : "As the file says"}
        choices={choices.filter(
          ([choice]) => option !== "unit" || choice !== "lx" || expects === "mortality",
        )}
        value={key === undefined ? value[option as Option] : value.where?.[key]}
        onChange={choose}
      />
    );
  }

  return (
    <>
      {questions.map((question) => (
        <Alert key={question.message} color="yellow">
          <Stack gap="xs">
            <Text size="sm">{asked(question)}</Text>
            {(question.key !== undefined || question.option in CONTROLS) &&
              control(question.option, question.key, pairs(question.choices))}
          </Stack>
        </Alert>
      ))}
      <FieldRow width="13rem">
        {Object.keys({ ...preview.where, ...value.where }).map((key) => {
          const choices = among(preview.where[key] ?? []);
          const isShown = choices.length > 1 || value.where?.[key] !== undefined;
          return isShown && !isAsked("where", key) && control("where", key, choices);
        })}
        {Object.entries(CONTROLS).map(([option, { choices, isOffered }]) => {
          const offered = choices(preview);
          const isShown =
            value[option as Option] !== undefined || (isOffered?.(preview) ?? offered.length > 1);
          return isShown && !isAsked(option) && control(option, undefined, offered);
        })}
      </FieldRow>
    </>
  );
}
