import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { type Purpose, PURPOSES } from "@/figures/books";
import { ChoiceField, choicesOf } from "@/forms/fields";
import type { QuoteQuery } from "@/generated/graphql";
import { setUrlState, useUrlState } from "@/layout/use-url-state";

export type Premium = QuoteQuery["premium"];

/** Pricing comes first, since it gives the premium that is charged. */
export const purposesOf = (premium: Premium): Purpose[] =>
  [...new Set<Purpose>(["pricing", ...choicesOf(PURPOSES).map(([purpose]) => purpose)])].filter(
    (purpose) => premium[purpose],
  );

/** The unit of a premium. Premiums of 1 that are worth exactly 1 are a single premium. */
export const paidWhen = ({ pricing }: Premium): string =>
  pricing?.premiumAnnuity === 1 ? "paid once" : "a year";

interface ChosenPurpose {
  readonly purpose: Purpose;
  /** For a query that includes only the chosen basis. */
  readonly flags: Record<Purpose, boolean>;
  readonly field: ReactNode;
}

export function usePurpose(premium: Premium): ChosenPurpose {
  const [chosen, choose] = useUrlState("basis");
  const purposes = purposesOf(premium);
  const purpose = purposes.find((each) => each === chosen) ?? purposes[0] ?? "pricing";
  return {
    purpose,
    flags: { pricing: false, statutory: false, gaap: false, solvency: false, [purpose]: true },
    field: (
      <ChoiceField
        aria-label="Basis"
        size="xs"
        choices={purposes.map((each) => [each, `${PURPOSES[each]} basis`])}
        value={purpose}
        onChange={(next) => choose(next ?? null)}
      />
    ),
  };
}

export function ExplainLink({ purpose, label }: { purpose: Purpose; label: string }): ReactNode {
  return (
    <Anchor
      component="button"
      inherit
      underline="always"
      aria-label={`Explain: ${label}`}
      onClick={() => setUrlState({ tab: "explain", basis: purpose, month: null })}
    >
      Explain
    </Anchor>
  );
}
