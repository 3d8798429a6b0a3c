import type { BasisDocument } from "@basisbook/calc";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { METHODS } from "@/figures/vocabulary";
import { ChoiceField, choicesOf, NumberField } from "@/forms/fields";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { FieldRow } from "@/layout/field-row";
import { type DocumentTab, DocumentTabs } from "./document-tabs";
import { type Editable, fieldsOf, fieldsWithin, type Unfinished } from "./editable";
import { CurrentInterest, INTEREST } from "./interest-rules";
import { MORTALITY } from "./mortality-rules";
import { EXPENSES, LAPSE, MORBIDITY } from "./policy-year-rules";
import { RuleList } from "./rule-list";

type Basis = Unfinished<BasisDocument>;

interface SectionForm {
  readonly label: string;
  readonly Form: (props: Editable<Basis>) => ReactNode;
}

const MARGINS: SectionForm = { label: "Margins", Form: Margins };
const METHOD: SectionForm = { label: "Method", Form: Method };

/** The form that edits each key of a basis. Keys that share a form share its tab. */
const FORMS: Readonly<Record<keyof BasisDocument, SectionForm>> = {
  mortality: {
    label: "Mortality",
    Form: (props) => <RuleList kind={MORTALITY} {...fieldsOf(props)("mortality")} />,
  },
  interest: {
    label: "Interest",
    Form: (props) => <RuleList kind={INTEREST} {...fieldsOf(props)("interest")} />,
  },
  currentInterest: {
    label: "Current interest",
    Form: (props) => (
      <>
        <Note>
          The rate or curve at the valuation date, for the GAAP balance sheet and Solvency II. Other books
          leave it empty.
        </Note>
        <CurrentInterest {...fieldsOf(props)("currentInterest")} />
      </>
    ),
  },
  lapse: { label: "Lapses", Form: (props) => <RuleList kind={LAPSE} {...fieldsOf(props)("lapse")} /> },
  expenses: {
    label: "Expenses",
    Form: (props) => <RuleList kind={EXPENSES} {...fieldsOf(props)("expenses")} />,
  },
  morbidity: {
    label: "Morbidity",
    Form: (props) => <RuleList kind={MORBIDITY} {...fieldsOf(props)("morbidity")} />,
  },
  margins: MARGINS,
  pricing: MARGINS,
  riskMargin: MARGINS,
  method: METHOD,
  derivedFrom: METHOD,
  conventions: METHOD,
};

const KEYS = Object.keys(FORMS) as (keyof BasisDocument)[];

export function BasisEditor(props: Editable<Basis>): ReactNode {
  const tabs = [...new Set(Object.values(FORMS))].map((form): DocumentTab => {
    const keys = KEYS.filter((key) => FORMS[key] === form);
    return { value: keys[0]!, label: form.label, keys, content: <form.Form {...props} /> };
  });
  return <DocumentTabs {...props} tabs={tabs} />;
}

function Note({ title, children }: { title?: string; children: ReactNode }): ReactNode {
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

function Margins(props: Editable<Basis>): ReactNode {
  const field = fieldsOf(props);
  const [pricing, riskMargin] = [fieldsWithin(field("pricing")), fieldsWithin(field("riskMargin"))];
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

function Method(props: Editable<Basis>): ReactNode {
  const field = fieldsOf(props);
  const convention = fieldsWithin(field("conventions"));
  return (
    <FieldRow width="14rem">
      <ChoiceField {...field("method")} label="Reserving method" choices={choicesOf(METHODS)} />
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
