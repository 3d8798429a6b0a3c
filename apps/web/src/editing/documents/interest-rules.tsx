import type { BasisDocument } from "@basisbook/calc";
import { Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatDate, formatRate } from "@/figures/format";
import { NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { FormsOf } from "../rates/forms-of";
import { isFile, SpotFields } from "./curve-editor";
import { type Binding, type Editable, edited, fieldsOf, type Unfinished } from "./editable";
import { NamedCurve } from "./named-curve";
import type { RuleKind } from "./rule-list";

type Rule = Unfinished<NonNullable<BasisDocument["interest"]>[number]>;
type Curve = Omit<Rule, "when">;

const FORMS = {
  rate: ["One rate", {}],
  typed: ["A typed curve", { spot: {} }],
  file: ["From a file", { spot: { file: "" } }],
  named: ["A dated curve", { curve: "" }],
} as const;

export const INTEREST: RuleKind<Rule> = {
  noun: "interest rule",
  otherwise: "Every policy must match one. Discounting runs from issue.",
  blank: {},
  keys: ["rate", "spot", "between", "curve", "at", "version", "spread"],
  fileOf: ({ spot }) => (isFile(spot) ? spot.file : undefined),
  summary: ({ rate, spot, curve, at, spread }, fileName = "an uploaded curve") => {
    if (curve)
      return [
        `curve ${curve}`,
        at && `at ${formatDate(at)}`,
        spread && `with a spread of ${formatRate(spread)}`,
      ]
        .filter(Boolean)
        .join(" ");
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
      locks
      value={curve}
      onChange={(next) => onChange(edited<Rule>(next, { when }))}
    />
  ),
};

interface CurveFieldsProps extends Editable<Curve> {
  readonly label: string;
  readonly locks?: boolean;
}

function CurveFields({ label, locks = false, value, onChange }: CurveFieldsProps): ReactNode {
  const { spot, curve } = value;
  const form = curve !== undefined ? "named" : spot ? (isFile(spot) ? "file" : "typed") : "rate";
  return (
    <Stack gap="xs">
      <FormsOf<Curve, keyof typeof FORMS>
        label={label}
        forms={FORMS}
        form={form}
        value={value}
        onChange={onChange}
      />
      {form === "named" && <NamedCurve locks={locks} value={value} onChange={onChange} />}
      {spot && <SpotFields value={value} onChange={onChange} />}
      {form === "rate" && (
        <FieldRow width="13rem">
          <NumberField
            {...fieldsOf({ value, onChange })("rate")}
            label="Rate, annual effective"
            unit="percent"
          />
        </FieldRow>
      )}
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
