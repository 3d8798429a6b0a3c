import type { CurveDocument, FileReference, SpotRates } from "@basisbook/calc";
import { Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { DateField } from "@/forms/date-field";
import { ChoiceField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { FormsOf } from "../rates/forms-of";
import { RateFile } from "../rates/rate-file";
import { RateSheet, SheetProblems } from "../rates/rate-sheet";
import { recordOfSheet, sheetOfRecord } from "../rates/sheet";
import { type Editable, fieldsOf, type Unfinished } from "./editable";

export type CurveDraft = Unfinished<CurveDocument>;
type Spot = NonNullable<CurveDraft["spot"]>;

export const isFile = (spot: Spot | undefined): spot is Partial<FileReference> =>
  spot !== undefined && "file" in spot;

/** Spot rates, typed or in a file, and how to read between them. */
export function SpotFields({ value, onChange }: Editable<CurveDraft>): ReactNode {
  const field = fieldsOf({ value, onChange });
  const { spot = {} } = value;
  return (
    <>
      {isFile(spot) ? (
        <ProblemScope path="spot">
          <RateFile
            expects="spot"
            day={value.date}
            value={spot}
            onChange={field("spot").onChange}
            onCopy={(read) => field("spot").onChange(read.spot)}
          />
        </ProblemScope>
      ) : (
        <>
          <RateSheet
            name="Spot rates, annual effective"
            rows="Term"
            unit="percent"
            value={sheetOfRecord(spot as SpotRates)}
            onChange={(sheet) => field("spot").onChange(recordOfSheet(sheet))}
          />
          <SheetProblems path="spot" rows="Term" />
        </>
      )}
      <FieldRow width="13rem">
        <ChoiceField
          {...field("between")}
          label="Between terms"
          usual="log-linear"
          choices={[
            ["log-linear", "Log-linear"],
            ["step", "Step"],
          ]}
        />
      </FieldRow>
    </>
  );
}

const FORMS = { file: ["From a file", { file: "" }], typed: ["Typed or pasted", {}] } as const;

export function CurveRates({ value, onChange }: Editable<CurveDraft>): ReactNode {
  return (
    <>
      <FormsOf<Spot, keyof typeof FORMS>
        label="Rates"
        forms={FORMS}
        form={isFile(value.spot) ? "file" : "typed"}
        value={value.spot ?? {}}
        onChange={(spot) => onChange({ ...value, spot })}
      />
      <SpotFields value={value} onChange={onChange} />
    </>
  );
}

export function CurveEditor({ value, onChange }: Editable<CurveDraft>): ReactNode {
  return (
    <Stack gap="xs">
      <FieldRow width="18rem">
        <DateField
          {...fieldsOf({ value, onChange })("date")}
          label="Observed on"
          description="The same as the proposal's effective date."
        />
      </FieldRow>
      <CurveRates value={value} onChange={onChange} />
      <OtherProblems fields={["date", "spot", "between"]} />
    </Stack>
  );
}
