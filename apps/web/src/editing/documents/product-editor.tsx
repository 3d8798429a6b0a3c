import type { ProductDocument } from "@basisbook/calc";
import type { Area } from "@basisbook/review";
import { Checkbox, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { FREQUENCIES, KINDS } from "@/figures/vocabulary";
import { ChoiceField, choicesOf, NumberField, TextField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import {
  APPROVAL_DEFAULTS,
  APPROVAL_TERMS,
  type ApprovalPolicy,
  isThreshold,
} from "@/products/approval-policy";
import { useCatalogue } from "../catalogue";
import { AreaList } from "./area-list";
import { DocumentTabs } from "./document-tabs";
import { type Binding, type Editable, edited, fieldsOf, type Unfinished } from "./editable";
import { MortalitySection } from "./mortality-section";
import { MORTALITY, RENEWAL_RATES } from "./mortality-rules";

type Product = Unfinished<ProductDocument>;

const TERMS = [
  "code",
  "kind",
  "termYears",
  "premiumYears",
  "premiumsPerYear",
  "deferralYears",
  "paymentsPerYear",
  "timing",
  "waitingMonths",
  "benefitMonths",
  "bases",
];

const RENEWAL = ["expiryAge", "levelYears", "policyFee", "renewalRates"] as const;

const isHealth = (kind: Product["kind"]): boolean =>
  kind === "disability-income" || kind === "long-term-care";

export function ProductEditor({ isNew, ...props }: Editable<Product> & { isNew: boolean }): ReactNode {
  // Under another kind they are refused, and stay on show until their author clears them.
  const mayRenew = props.value.kind === "term" || RENEWAL.some((key) => key in props.value);
  const renewal = { value: "renewal", label: "Renewal", keys: RENEWAL, content: <Renewal {...props} /> };
  return (
    <DocumentTabs
      {...props}
      tabs={[
        {
          value: "terms",
          label: "Terms and bases",
          keys: TERMS,
          content: <Terms {...props} isNew={isNew} />,
        },
        ...(mayRenew ? [renewal] : []),
        {
          value: "cashValues",
          label: "Cash values",
          keys: ["cashValues"],
          content: <CashValues {...fieldsOf(props)("cashValues")} />,
        },
      ]}
    />
  );
}

function Terms({ isNew, ...props }: Editable<Product> & { isNew: boolean }): ReactNode {
  const { value: product, onChange } = props;
  const field = fieldsOf(props);
  const basis = fieldsOf({ value: product.bases ?? {}, onChange: field("bases").onChange });
  const bases = useCatalogue().bases.map((key) => [key, key] as const);
  const annuity = product.kind === "annuity";

  // The terms of another kind would be refused, with no field left in which to clear them.
  const changeKind = (kind: Product["kind"]): void =>
    onChange(
      edited(product, {
        kind,
        ...(kind !== "annuity" && {
          deferralYears: undefined,
          paymentsPerYear: undefined,
          timing: undefined,
        }),
        ...(!isHealth(kind) && { waitingMonths: undefined, benefitMonths: undefined }),
      }),
    );

  return (
    <>
      <FieldRow>
        <TextField
          {...field("code")}
          label="Code"
          placeholder="As in policy files"
          readOnly={!isNew}
          variant={isNew ? "default" : "filled"}
        />
        <ChoiceField {...field("kind")} onChange={changeKind} label="Kind" choices={choicesOf(KINDS)} />
        <NumberField
          {...field("termYears")}
          label="Term"
          suffix="years"
          placeholder={product.expiryAge ? `To age ${product.expiryAge}` : "For life"}
        />
        <NumberField
          {...field("premiumYears")}
          label="Premiums for"
          suffix="years"
          placeholder={annuity ? "The deferral" : "The term"}
        />
        <ChoiceField
          {...field("premiumsPerYear")}
          label="Premiums are paid"
          usual={1}
          choices={[...FREQUENCIES, ["continuous", "Continuously"]]}
        />
        {annuity && (
          <>
            <NumberField {...field("deferralYears")} label="Deferral" suffix="years" placeholder="0" />
            <ChoiceField
              {...field("paymentsPerYear")}
              label="The annuity is paid"
              usual={1}
              choices={FREQUENCIES}
            />
            <ChoiceField
              {...field("timing")}
              label="Timing"
              usual="due"
              choices={choicesOf({ due: "In advance", immediate: "In arrears" })}
            />
          </>
        )}
        {isHealth(product.kind) && (
          <>
            <NumberField {...field("waitingMonths")} label="Waiting period" suffix="months" placeholder="0" />
            <NumberField
              {...field("benefitMonths")}
              label="Benefit period"
              suffix="months"
              placeholder="No limit"
            />
          </>
        )}
      </FieldRow>
      <ProblemScope path="bases">
        <FieldRow>
          <ChoiceField {...basis("statutory")} label="Statutory basis" choices={bases} />
          <ChoiceField {...basis("gaap")} label="GAAP basis" choices={bases} />
          <ChoiceField {...basis("solvency")} label="Solvency II basis" none="None" choices={bases} />
          <ChoiceField {...basis("pricing")} label="Pricing basis" none="The GAAP basis" choices={bases} />
        </FieldRow>
        <OtherProblems fields={["statutory", "gaap", "solvency", "pricing"]} />
      </ProblemScope>
      {bases.length === 0 && (
        <Text size="xs" c="dimmed">
          There is no basis to choose yet. Add one to this proposal, and it is approved with the product.
        </Text>
      )}
    </>
  );
}

function Renewal(props: Editable<Product>): ReactNode {
  const field = fieldsOf(props);
  return (
    <>
      <Text size="xs" c="dimmed">
        After its level period, a policy pays its sum assured × the renewal rate, plus the fee, until it
        expires. A policy file may give each policy its own level period.
      </Text>
      <FieldRow>
        <NumberField {...field("levelYears")} label="Level period" suffix="years" placeholder="The term" />
        <NumberField {...field("expiryAge")} label="Expiry age" placeholder="After the term" />
        <NumberField {...field("policyFee")} label="Policy fee" suffix="a year" placeholder="0" />
      </FieldRow>
      <Text size="sm" fw={600} mb="-0.5rem">
        Guaranteed renewal rates
      </Text>
      <MortalitySection kind={RENEWAL_RATES} {...field("renewalRates")} />
    </>
  );
}

function CashValues({ path, value, onChange }: Binding<Product["cashValues"]>): ReactNode {
  const [unticked, setUnticked] = useState<Product["cashValues"]>({ mortality: [MORTALITY.blank] });
  const field = fieldsOf({ value: value ?? {}, onChange });
  return (
    <ProblemScope path={path}>
      <Checkbox
        label="Lapses are paid a cash value, under the Standard Nonforfeiture Law"
        checked={value !== undefined}
        onChange={({ target }) => {
          if (value) setUnticked(value);
          onChange(target.checked ? unticked : undefined);
        }}
      />
      {value && (
        <>
          <FieldRow>
            <NumberField {...field("rate")} label="Nonforfeiture rate" unit="percent" />
          </FieldRow>
          <MortalitySection kind={MORTALITY} {...field("mortality")} />
        </>
      )}
      <OtherProblems fields={["rate", "mortality"]} />
    </ProblemScope>
  );
}

export function ApprovalPolicyEditor(
  props: Editable<Partial<Omit<ApprovalPolicy, "areas">> & { areas?: Partial<Area>[] }>,
): ReactNode {
  const field = fieldsOf(props);
  const terms = choicesOf(APPROVAL_TERMS);
  const content = (
    <>
      <Text size="sm" mb="xs">
        Ask for no more approvals than there are people to give them. Undoing this policy is a material change
        too.
      </Text>
      <FieldRow width="14rem">
        {terms.map(([term, label]) => (
          <NumberField
            key={term}
            {...field(term)}
            label={label}
            placeholder={
              term in APPROVAL_DEFAULTS
                ? String(APPROVAL_DEFAULTS[term]! * (isThreshold(term) ? 100 : 1))
                : undefined
            }
            unit={isThreshold(term) ? "percent" : undefined}
          />
        ))}
      </FieldRow>
    </>
  );
  return (
    <DocumentTabs
      {...props}
      tabs={[
        { value: "terms", label: "Quorum and thresholds", keys: terms.map(([term]) => term), content },
        { value: "areas", label: "Areas", keys: ["areas"], content: <AreaList {...field("areas")} /> },
      ]}
    />
  );
}
