import type { BasisDocument } from "@basisbook/calc";
import { Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { formatNumber } from "@/figures/format";
import { toTyped } from "@/forms/decimal";
import { NumberField } from "@/forms/fields";
import { ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { SideBySide } from "@/layout/side-by-side";
import { FormsOf } from "../rates/forms-of";
import { RateFile } from "../rates/rate-file";
import { YearList } from "../rates/rate-sheet";
import { TableField } from "../rates/table-field";
import { type Editable, fieldsOf, type Unfinished } from "./editable";
import { tableInWords } from "./mortality-rules";
import type { RuleKind } from "./rule-list";

type RuleOf<Section extends "lapse" | "expenses" | "morbidity"> = Unfinished<
  NonNullable<BasisDocument[Section]>[number]
>;

const MAX_IN_A_SUMMARY = 6;

function listInWords(rates: readonly number[]): string {
  const shown = rates.slice(0, MAX_IN_A_SUMMARY).map((rate) => `${toTyped(rate, "percent")}%`);
  return shown.join(", ") + (rates.length > shown.length ? ", …" : "");
}

export const LAPSE: RuleKind<RuleOf<"lapse">> = {
  noun: "lapse rule",
  otherwise: "A policy that matches none never lapses.",
  blank: {},
  keys: ["rates", "shockLapse"],
  fileOf: ({ rates }) => (Array.isArray(rates) ? undefined : rates?.file),
  summary: ({ rates = [], shockLapse }, fileName = "an uploaded table") =>
    (Array.isArray(rates) ? listInWords(rates) : fileName) +
    (shockLapse === undefined ? "" : ` · shock lapse ${toTyped(shockLapse, "percent")}%`),
  Form: LapseForm,
};

function LapseForm(props: Editable<RuleOf<"lapse">>): ReactNode {
  const rates = fieldsOf(props)("rates");
  const { value, onChange } = rates;
  const typed = value === undefined || Array.isArray(value);
  return (
    <Stack gap="xs">
      <FormsOf<typeof value, "typed" | "file">
        label="Rates"
        forms={{ typed: ["Typed or pasted", undefined], file: ["From a file", { file: "" }] }}
        form={typed ? "typed" : "file"}
        value={value}
        onChange={onChange}
      />
      {typed ? (
        <YearList {...rates} value={value} name="Lapse rates" />
      ) : (
        <ProblemScope path="rates">
          <RateFile
            expects="lapse"
            value={value}
            onChange={onChange}
            onCopy={(read) => onChange(read.rates)}
          />
        </ProblemScope>
      )}
      <NumberField
        {...fieldsOf(props)("shockLapse")}
        label="Shock lapse"
        description="Of those still in force as a level period ends, where the premium is then renewed."
        unit="percent"
        placeholder="0"
        styles={{ wrapper: { maxWidth: "10.5rem" } }}
      />
    </Stack>
  );
}

export const EXPENSES: RuleKind<RuleOf<"expenses">> = {
  noun: "expense rule",
  otherwise: "A policy that matches none has no expenses.",
  blank: {},
  keys: ["atIssue", "inflation", "perPolicy", "ofPremium"],
  summary: ({ atIssue, perPolicy, ofPremium }) =>
    [
      atIssue && `${formatNumber(atIssue)} at issue`,
      perPolicy && `${formatNumber(perPolicy.at(-1) ?? 0)} a year`,
      ofPremium && `commission ${listInWords(ofPremium)}`,
    ]
      .filter(Boolean)
      .join(" · "),
  Form(props) {
    const field = fieldsOf(props);
    return (
      <>
        <FieldRow>
          <NumberField {...field("atIssue")} label="At issue, per policy" placeholder="0" />
          <NumberField {...field("inflation")} label="Inflation a year" unit="percent" placeholder="0" />
        </FieldRow>
        <SideBySide width="16rem">
          <YearList {...field("perPolicy")} name="Per policy, a year" unit="amount" />
          <YearList {...field("ofPremium")} name="Commission" />
        </SideBySide>
      </>
    );
  },
};

export const MORBIDITY: RuleKind<RuleOf<"morbidity">> = {
  noun: "morbidity rule",
  otherwise: "Every disability income and long-term care policy must match one.",
  blank: { incidence: { file: "" } },
  keys: ["incidence", "multiplier", "recovery", "claimantMortality"],
  fileOf: ({ incidence }) => incidence?.file,
  summary: ({ incidence, multiplier }, fileName) =>
    `incidence ${tableInWords(incidence, multiplier, fileName)}`,
  Form(props) {
    const field = fieldsOf(props);
    return (
      <>
        <FieldRow>
          <NumberField
            {...field("multiplier")}
            label="Incidence multiplier"
            unit="percent"
            placeholder="100"
          />
          <NumberField
            {...field("claimantMortality")}
            label="Claimant mortality"
            unit="percent"
            placeholder="100"
          />
        </FieldRow>
        <YearList {...field("recovery")} name="Recovery rates" rows="Claim year" />
        <TableField {...field("incidence")} label="Incidence" expects="incidence" />
      </>
    );
  },
};
