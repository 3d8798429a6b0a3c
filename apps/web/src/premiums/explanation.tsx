import { useQuery } from "@apollo/client/react";
import { List, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import type { WorkingFragment } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { Warnings } from "@/layout/warnings";
import { DataTable } from "@/tables/data-table";
import { NetPremiums } from "./net-premiums";
import { type Premium, usePurpose } from "./purposes";
import type { Quoted } from "./quoted-policy";
import { Periods, Rates, Steps } from "./working-tables";

graphql(`
  fragment Working on Explanation {
    notes
    warnings
    rules {
      section
      appliesTo
      description
      sources {
        name
      }
    }
    rates {
      ...YearRatesRow
    }
    periods {
      ...PeriodRow
    }
    netPremiumSteps {
      ...StepRow
    }
    grossPremiumSteps {
      ...StepRow
    }
    netPremiums {
      ...NetPremiumRow
    }
    reserve {
      holds
      periods {
        ...PeriodRow
      }
      steps {
        ...StepRow
      }
    }
  }
`);

const EXPLAIN = graphql(`
  query Explain(
    $policy: PolicyInput!
    $asOf: Date
    $month: Int
    $pricing: Boolean!
    $statutory: Boolean!
    $gaap: Boolean!
    $solvency: Boolean!
  ) {
    premium(policy: $policy, asOf: $asOf) {
      pricing @include(if: $pricing) {
        explanation(month: $month) {
          ...Working
        }
      }
      statutory @include(if: $statutory) {
        explanation(month: $month) {
          ...Working
        }
      }
      gaap @include(if: $gaap) {
        explanation(month: $month) {
          ...Working
        }
      }
      solvency @include(if: $solvency) {
        explanation(month: $month) {
          ...Working
        }
      }
    }
  }
`);

export function Explanation({ quoted, premium }: { quoted: Quoted; premium: Premium }): ReactNode {
  const { purpose, flags, field } = usePurpose(premium);
  const [chosen, choose] = useUrlState("month");
  const month = Number.parseInt(chosen) || null;
  const query = useQuery(EXPLAIN, { variables: { ...quoted, ...flags, month } });
  const working = query.data?.premium[purpose]?.explanation;
  const years = [...(premium[purpose]?.reserves.keys() ?? [])].slice(1);

  return (
    <>
      <Section
        title="Explain this number"
        description="The arithmetic, the rules and the rates behind it, so that it can be redone by hand."
        actions={
          <>
            <ChoiceField
              aria-label="The number to explain"
              size="xs"
              none="The premiums"
              choices={years.map((year) => [12 * year, `The reserve after year ${year}`])}
              value={month}
              onChange={(next) => choose(next ? String(next) : null)}
            />
            {field}
          </>
        }
      >
        <Loaded query={query}>{() => null}</Loaded>
      </Section>
      {working && <Working working={working} />}
    </>
  );
}

const HOLDS: Readonly<Record<string, string>> = {
  segmented: "The segmented reserve holds: neither the unitary reserve nor a floor is greater.",
  unitary: "The unitary reserve holds: it is greater than the segmented reserve, and no floor is greater.",
  "net-premium": "The net premium reserve holds: no floor is greater.",
  "cost-of-insurance": "A floor holds: the cost of insurance is greater than the reserve.",
  zero: "A floor holds: the reserve is below 0.",
};

export function Working({ working }: { working: WorkingFragment }): ReactNode {
  return (
    <>
      {working.reserve && (
        <Section
          title="The reserve"
          description="For one policy in force then. Present values are at that date."
        >
          {working.reserve.holds && (
            <Text size="sm" fw={600}>
              {HOLDS[working.reserve.holds]}
            </Text>
          )}
          <Steps name="Reserve arithmetic" steps={working.reserve.steps} />
          <Periods name="Working from the reserve's date" periods={working.reserve.periods} />
        </Section>
      )}
      <Section
        title="The premiums"
        description="Each line uses the lines above it, and the totals of the working from issue."
      >
        <Steps name="Premium arithmetic" steps={[...working.netPremiumSteps, ...working.grossPremiumSteps]} />
      </Section>
      {working.netPremiums && <NetPremiums years={working.netPremiums} />}
      <Section title="The rules that matched">
        <DataTable
          name="Rules that matched"
          rows={working.rules}
          sortable={false}
          columns={[
            { heading: "Section", value: ({ section }) => sentenceCase(section) },
            { heading: "Applies to", value: ({ appliesTo }) => appliesTo },
            { heading: "Says", value: ({ description }) => description },
            { heading: "Source", value: ({ sources }) => sources.map(({ name }) => name).join("; ") || null },
          ]}
        />
        <List size="sm">
          {working.notes.map((note) => (
            <List.Item key={note}>{note}</List.Item>
          ))}
        </List>
      </Section>
      <Section
        title="Each rate, from its cell"
        description="The mortality rate is the table's, times every factor beside it."
      >
        <Rates rates={working.rates} />
      </Section>
      <Section
        title="The working from issue"
        description="For one policy issued. Present values are at issue."
      >
        <Periods name="Working from issue" periods={working.periods} />
      </Section>
      <Warnings calm title="Limits of these figures" warnings={working.warnings} />
    </>
  );
}
