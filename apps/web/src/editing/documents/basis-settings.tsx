import type { BasisDocument } from "@basisbook/calc";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ChoiceField, choicesOf, NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { type Binding, fieldsWithin, type Unfinished } from "./editable";

type Basis = Unfinished<BasisDocument>;

export function Note({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <Text size="xs" c="dimmed">
      {title && (
        <Text span display="block" size="sm" fw={600} c="var(--mantine-color-text)">
          {title}
        </Text>
      )}
      {children}
    </Text>
  );
}

export function Pricing(props: Binding<NonNullable<Basis["pricing"]>>): ReactNode {
  const pricing = fieldsWithin(props);
  return (
    <>
      <Note title="Pricing">
        Give one of the two. A load is added to the net premium; a profit margin is earned on benefits, after
        expenses.
      </Note>
      <FieldRow>
        <NumberField {...pricing("load")} label="Load" unit="percent" />
        <NumberField {...pricing("profit")} label="Profit margin" unit="percent" />
      </FieldRow>
      <ProblemScope path="pricing">
        <OtherProblems fields={["load", "profit"]} />
      </ProblemScope>
    </>
  );
}

export function RiskMargin(props: Binding<NonNullable<Basis["riskMargin"]>>): ReactNode {
  const riskMargin = fieldsWithin(props);
  return (
    <>
      <Note title="Solvency II risk margin">
        The capital of year t is weighted by the decay to the power t, and at least by the floor.
      </Note>
      <FieldRow>
        <NumberField {...riskMargin("costOfCapital")} label="Cost of capital" unit="percent" />
        <NumberField {...riskMargin("decay")} label="Decay" unit="percent" placeholder="100" />
        <NumberField {...riskMargin("floor")} label="Floor" unit="percent" placeholder="0" />
      </FieldRow>
    </>
  );
}

export function Conventions(props: Binding<NonNullable<Basis["conventions"]>>): ReactNode {
  const convention = fieldsWithin(props);
  return (
    <FieldRow width="14rem">
      <ChoiceField
        {...convention("claims")}
        label="Death claims are paid"
        usual="end-of-year"
        choices={choicesOf({
          "end-of-year": "At the end of the year",
          "end-of-month": "At the end of the month",
          "start-of-month": "At the start of the month",
          "at-death": "At the moment of death",
        })}
      />
      <ChoiceField
        {...convention("fractionalAges")}
        label="Deaths within a year"
        usual="udd"
        choices={choicesOf({ udd: "Uniform", "constant-force": "Constant force" })}
      />
      <ChoiceField
        {...convention("lapses")}
        label="Policies lapse"
        usual="anniversary"
        choices={choicesOf({ anniversary: "At anniversaries", monthly: "Monthly" })}
      />
      <ChoiceField
        {...convention("ageAt")}
        label="Age is taken"
        usual="month-start"
        choices={choicesOf({
          "month-start": "At the start of the month",
          "month-end": "At the end of the month",
        })}
      />
      <ChoiceField
        {...convention("reserves")}
        label="Statutory reserves"
        usual="exact"
        choices={choicesOf({ exact: "Exact, at the policy's month", mean: "Mean of two anniversaries" })}
      />
    </FieldRow>
  );
}
