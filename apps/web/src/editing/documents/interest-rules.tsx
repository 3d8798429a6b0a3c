import type { BasisDocument, FileReference, SpotRates } from "@basisbook/calc";
import { Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatRate } from "@/figures/format";
import { ChoiceField, NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { FormsOf } from "../rates/forms-of";
import { RateFile } from "../rates/rate-file";
import { RateSheet, SheetProblems } from "../rates/rate-sheet";
import { recordOfSheet, sheetOfRecord } from "../rates/sheet";
import { type Binding, type Editable, edited, fieldsOf, type Unfinished } from "./editable";
import type { RuleKind } from "./rule-list";

type Rule = Unfinished<NonNullable<BasisDocument["interest"]>[number]>;
type Curve = Omit<Rule, "when">;

const isFile = (spot: Curve["spot"]): spot is Partial<FileReference> => spot !== undefined && "file" in spot;

const FORMS = {
  rate: ["One rate", {}],
  typed: ["A typed curve", { spot: {} }],
  file: ["From a file", { spot: { file: "" } }],
} as const;

export const INTEREST: RuleKind<Rule> = {
  noun: "interest rule",
  otherwise: "Every policy must match one. Discounting runs from issue.",
  blank: {},
  keys: ["rate", "spot", "between"],
  fileOf: ({ spot }) => (isFile(spot) ? spot.file : undefined),
  summary: ({ rate, spot }, fileName = "an uploaded curve") => {
    if (isFile(spot)) return fileName;
    return spot
      ? `a curve of ${counted(Object.keys(spot).length, "term")}`
      : rate === undefined
        ? ""
        : formatRate(rate);
  },
  Form: ({ value: { when, ...curve }, onChange }) => (
    <CurveFields
      label="Discount at"
      value={curve}
      onChange={(next) => onChange(edited<Rule>(next, { when }))}
    />
  ),
};

function CurveFields({ label, value, onChange }: Editable<Curve> & { label: string }): ReactNode {
  const field = fieldsOf({ value, onChange });
  const { spot } = value;
  return (
    <Stack gap="xs">
      <FormsOf<Curve, keyof typeof FORMS>
        label={label}
        forms={FORMS}
        form={spot ? (isFile(spot) ? "file" : "typed") : "rate"}
        value={value}
        onChange={onChange}
      />
      {isFile(spot) && (
        <ProblemScope path="spot">
          <RateFile
            expects="spot"
            value={spot}
            onChange={field("spot").onChange}
            onCopy={(read) => field("spot").onChange(read.spot)}
          />
        </ProblemScope>
      )}
      {spot && !isFile(spot) && (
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
        {spot ? (
          <ChoiceField
            {...field("between")}
            label="Between terms"
            usual="log-linear"
            choices={[
              ["log-linear", "Log-linear"],
              ["step", "Step"],
            ]}
          />
        ) : (
          <NumberField {...field("rate")} label="Rate, annual effective" unit="percent" />
        )}
      </FieldRow>
    </Stack>
  );
}

export function CurrentInterest({ path, value, onChange }: Binding<Curve | undefined>): ReactNode {
  return (
    <ProblemScope path={path}>
      <CurveFields
        label="Current interest"
        value={value ?? {}}
        onChange={(curve) => onChange(Object.keys(curve).length > 0 ? curve : undefined)}
      />
      <OtherProblems fields={INTEREST.keys} />
    </ProblemScope>
  );
}
