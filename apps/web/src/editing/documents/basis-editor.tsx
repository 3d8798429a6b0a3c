import type { BasisDocument, When } from "@basisbook/calc";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";
import { METHODS, whenInWords } from "@/figures/vocabulary";
import { ChoiceField, choicesOf } from "@/forms/fields";
import { unitAt, withUnit } from "@/forms/units";
import { FieldRow } from "@/layout/field-row";
import { useCatalogue } from "../catalogue";
import { isBlank } from "../rates/library-rules";
import { Conventions, Note, Pricing, RiskMargin } from "./basis-settings";
import { type DocumentTab, DocumentTabs } from "./document-tabs";
import { type Binding, type Editable, edited, fieldsOf, type Unfinished } from "./editable";
import { Inherited, Stated, useParent } from "./inheritance";
import { CurrentInterest, INTEREST } from "./interest-rules";
import { MARGINS } from "./margin-rules";
import { BASIS_MORTALITY } from "./mortality-rules";
import { MortalitySection } from "./mortality-section";
import { EXPENSES, LAPSE, MORBIDITY } from "./policy-year-rules";
import { type RuleKind, RuleList, RuleSummary } from "./rule-list";

type Basis = Unfinished<BasisDocument>;
type Section = Exclude<keyof BasisDocument, "derivedFrom">;

interface SectionForm<Value> {
  /** Sections with one label share a tab. */
  readonly tab: string;
  readonly Form: (props: Binding<Value>) => ReactNode;
  /** What a derived basis says to have none, where leaving the section out would inherit it. */
  readonly empty: Value | undefined;
  /** Shown where it is inherited. */
  readonly inWords: (value: Value) => ReactNode;
}

function rules<R extends { when?: When }>(tab: string, kind: RuleKind<R>): SectionForm<R[]> {
  return {
    tab,
    Form: (props) => <RuleList kind={kind} {...props} />,
    empty: [],
    inWords: (list) =>
      list.map((rule, index) => (
        <div key={index}>
          {index + 1}. {whenInWords(rule.when)}: <RuleSummary kind={kind} rule={rule} />
        </div>
      )),
  };
}

const settingsInWords = (settings: object): string =>
  Object.entries(settings)
    .map(
      ([key, value]) =>
        `${sentenceCase(key)}: ${typeof value === "number" ? withUnit(value, unitAt([key])) : String(value)}`,
    )
    .join(" · ");

/** The form that edits each section of a basis. */
const FORMS: { readonly [Key in Section]: SectionForm<NonNullable<Basis[Key]>> } = {
  mortality: {
    ...rules("Mortality", BASIS_MORTALITY),
    Form: (props) => <MortalitySection kind={BASIS_MORTALITY} {...props} />,
  },
  interest: rules("Interest", INTEREST),
  currentInterest: {
    tab: "Current interest",
    Form: (props) => (
      <>
        <Note>
          The rate or curve at the valuation date, for the GAAP balance sheet and Solvency II. Other books
          leave it empty.
        </Note>
        <CurrentInterest {...props} />
      </>
    ),
    empty: {},
    inWords: (curve) => <RuleSummary kind={INTEREST} rule={curve} />,
  },
  lapse: rules("Lapses", LAPSE),
  expenses: rules("Expenses", EXPENSES),
  morbidity: rules("Morbidity", MORBIDITY),
  margins: {
    ...rules("Margins", MARGINS),
    Form: (props) => (
      <>
        <Note title="Margins on the best estimate">
          Factors on the final rates: 110% is a margin of 10%. They are never inherited.
        </Note>
        <RuleList kind={MARGINS} {...props} />
      </>
    ),
  },
  pricing: { tab: "Margins", Form: Pricing, empty: {}, inWords: settingsInWords },
  riskMargin: { tab: "Margins", Form: RiskMargin, empty: {}, inWords: settingsInWords },
  method: {
    tab: "Method",
    Form: (props) => (
      <FieldRow width="14rem">
        <ChoiceField {...props} label="Reserving method" choices={choicesOf(METHODS)} />
      </FieldRow>
    ),
    empty: undefined,
    inWords: (method) => METHODS[method],
  },
  conventions: { tab: "Method", Form: Conventions, empty: {}, inWords: settingsInWords },
};

const SECTIONS = Object.keys(FORMS) as Section[];

const inherits = (basis: Basis, section: Section): boolean =>
  !!basis.derivedFrom && section !== "margins" && basis[section] === undefined;

export function BasisEditor({
  value,
  onChange,
  subjectKey,
}: Editable<Basis> & { subjectKey: string }): ReactNode {
  const document = { value, onChange };
  const parent = useParent(value.derivedFrom);
  const others = useCatalogue().bases.filter((key) => key !== subjectKey);
  const tabs = [...new Set(SECTIONS.map((section) => FORMS[section].tab))].map((label): DocumentTab => {
    const keys = SECTIONS.filter((section) => FORMS[section].tab === label);
    return {
      value: keys[0]!,
      label,
      keys,
      inherited: keys.every((section) => inherits(value, section)),
      content: keys.map((section) => (
        <SectionEditor key={section} {...document} section={section} parent={parent} />
      )),
    };
  });
  // Mortality that has not been started on is left to the parent.
  const derive = (derivedFrom: string | undefined): void =>
    onChange(
      edited(value, {
        derivedFrom,
        ...(derivedFrom && value.mortality?.every(isBlank) && { mortality: undefined }),
      }),
    );
  return (
    <>
      {(others.length > 0 || value.derivedFrom) && (
        <ChoiceField
          path="derivedFrom"
          size="xs"
          label="Derived from"
          description={
            value.derivedFrom &&
            "It takes each section that it does not state from that basis's version in force."
          }
          inputWrapperOrder={["label", "input", "description", "error"]}
          styles={{ wrapper: { maxWidth: "16rem" } }}
          none="No other basis"
          choices={others.map((key) => [key, key])}
          value={value.derivedFrom}
          onChange={derive}
        />
      )}
      <DocumentTabs {...document} tabs={tabs} otherKeys={["derivedFrom"]} />
    </>
  );
}

function SectionEditor({
  section,
  parent,
  ...props
}: Editable<Basis> & { section: Section; parent: Basis | undefined }): ReactNode {
  const { Form, empty, inWords } = FORMS[section] as SectionForm<unknown>;
  const field = fieldsOf(props)(section) as Binding<unknown>;
  const { derivedFrom: parentKey } = props.value;
  if (!parentKey || section === "margins") return <Form {...field} />;
  if (!inherits(props.value, section)) {
    return (
      <Stated section={section} parentKey={parentKey} onInherit={() => field.onChange(undefined)}>
        <Form {...field} onChange={(next) => field.onChange(next ?? empty)} />
      </Stated>
    );
  }
  const theirs = parent?.[section];
  return (
    <Inherited
      section={section}
      parentKey={parentKey}
      onState={parent && (() => field.onChange(theirs ?? empty))}
    >
      {parent &&
        (theirs && Object.keys(theirs).length > 0 ? (
          inWords(theirs)
        ) : (
          <Text span inherit c="dimmed">
            It states none.
          </Text>
        ))}
    </Inherited>
  );
}
