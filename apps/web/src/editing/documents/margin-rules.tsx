import type { BasisDocument } from "@basisbook/calc";
import { toTyped } from "@/forms/decimal";
import { NumberField } from "@/forms/fields";
import { FieldRow } from "@/layout/field-row";
import { fieldsOf, type Unfinished } from "./editable";
import { Adjustments } from "./mortality-rules";
import type { RuleKind } from "./rule-list";

type Rule = Unfinished<NonNullable<BasisDocument["margins"]>[number]>;

const percent = (factor: number | undefined): string => `${toTyped(factor, "percent")}%`;

export const MARGINS: RuleKind<Rule> = {
  noun: "margin rule",
  otherwise: "A policy that matches none has no margins.",
  blank: {},
  keys: ["mortality", "lapse", "expenses"],
  summary: ({ mortality, lapse, expenses }) =>
    [
      mortality?.length && `mortality × ${mortality.map(({ factor }) => percent(factor)).join(", ")}`,
      lapse !== undefined && `lapses × ${percent(lapse)}`,
      expenses !== undefined && `expenses × ${percent(expenses)}`,
    ]
      .filter(Boolean)
      .join(" · "),
  Form(props) {
    const field = fieldsOf(props);
    return (
      <>
        <Adjustments {...field("mortality")} title="Mortality margin" />
        <FieldRow width="14rem">
          <NumberField
            {...field("lapse")}
            label="Lapse margin"
            description="A factor, on shock lapses too."
            unit="percent"
            placeholder="100"
          />
          <NumberField
            {...field("expenses")}
            label="Expense margin"
            description="A factor, but not on commission."
            unit="percent"
            placeholder="100"
          />
        </FieldRow>
      </>
    );
  },
};
