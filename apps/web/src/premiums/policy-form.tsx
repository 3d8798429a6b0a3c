import type { ProductDocument } from "@basisbook/calc";
import { Paper, SimpleGrid } from "@mantine/core";
import type { ReactNode } from "react";
import { SEXES } from "@/figures/vocabulary";
import { ChoiceField, choicesOf, NumberField } from "@/forms/fields";
import { useAttributes } from "./attributes";
import { type Draft, FREQUENCIES } from "./quoted-policy";

interface PolicyFormProps {
  readonly product: ProductDocument;
  readonly asOf: string;
  /** Those that the product's rules name. */
  readonly riskClasses: readonly string[];
  readonly draft: Draft;
  readonly onChange: (draft: Draft) => void;
}

const PAYS_AN_INCOME = ["annuity", "disability-income", "long-term-care"];

export function PolicyForm({ product, asOf, riskClasses, draft, onChange }: PolicyFormProps): ReactNode {
  function field<Name extends keyof Draft>(
    name: Name,
  ): { size: "xs"; path: Name; value: Draft[Name]; onChange: (value: Draft[Name]) => void } {
    return {
      size: "xs",
      path: name,
      value: draft[name],
      onChange: (value) => onChange({ ...draft, [name]: value }),
    };
  }
  const named = useAttributes(product, asOf);
  // One that came in the address is shown even if no rule spells it so, since it is part of the quote.
  const attributes = new Map([
    ...Object.keys(draft.attributes ?? {}).map((name) => [name, []] as const),
    ...named,
  ]);
  function setAttribute(name: string, value: string | undefined): void {
    const { [name]: replaced, ...others } = draft.attributes ?? {};
    onChange({ ...draft, attributes: value === undefined ? others : { ...others, [name]: value } });
  }
  return (
    <Paper withBorder p="md" role="group" aria-label="Policy">
      <SimpleGrid cols={{ base: 2, sm: 5 }} spacing="sm" verticalSpacing="xs">
        <NumberField {...field("issueAge")} label="Issue age" suffix="years" />
        <ChoiceField {...field("sex")} label="Sex" none="Not given" choices={choicesOf(SEXES)} />
        <ChoiceField
          {...field("riskClass")}
          label="Underwriting class"
          none={riskClasses.length > 0 ? "Any other" : "Any"}
          choices={riskClasses.map((name) => [name, name] as const)}
        />
        <NumberField
          {...field("sumAssured")}
          label={PAYS_AN_INCOME.includes(product.kind) ? "Benefit a year" : "Sum assured (face amount)"}
        />
        <NumberField
          {...field("termYears")}
          label="Term"
          suffix="years"
          placeholder={String(
            product.termYears ?? (product.expiryAge ? `To age ${product.expiryAge}` : "For life"),
          )}
        />
        {(product.renewalRates || draft.levelYears != null) && (
          <NumberField
            {...field("levelYears")}
            label="Level period"
            suffix="years"
            placeholder={String(product.levelYears ?? "The term")}
          />
        )}
        <NumberField
          {...field("premiumYears")}
          label="Premiums for"
          suffix="years"
          placeholder={String(product.premiumYears ?? "As the product")}
        />
        <ChoiceField
          {...field("premiumFrequency")}
          label="Paid"
          none="As the product"
          choices={choicesOf(FREQUENCIES)}
        />
        <NumberField {...field("rating")} label="Mortality rating" unit="percent" placeholder="100" />
        <NumberField {...field("issueYear")} label="Issue year" placeholder={asOf.slice(0, 4)} />
        <NumberField
          {...field("annualPremium")}
          label="Premium charged"
          suffix="a year"
          placeholder="The gross premium"
        />
        {[...attributes.keys()].sort().map((name) => (
          <ChoiceField
            key={name}
            size="xs"
            label={name}
            none="Any other"
            choices={attributes.get(name)!.map((value) => [value, value] as const)}
            value={draft.attributes?.[name]}
            onChange={(value) => setAttribute(name, value)}
          />
        ))}
      </SimpleGrid>
    </Paper>
  );
}
