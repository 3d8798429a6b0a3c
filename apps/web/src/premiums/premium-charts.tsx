import { useQuery } from "@apollo/client/react";
import type { ProductDocument } from "@basisbook/calc";
import { Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { Curves, type Series } from "@/charts/curves";
import { HeatMap } from "@/charts/heat-map";
import { Waterfall } from "@/charts/waterfall";
import {
  formatCents,
  formatCompact,
  formatMoney,
  formatPercent,
  formatSignificant,
  sentenceCase,
  signed,
} from "@/figures/format";
import { graphql } from "@/generated";
import type { PremiumChartsQuery } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Loaded } from "@/layout/states";
import { DataTable } from "@/tables/data-table";
import { paidWhen, type Premium } from "./purposes";
import { cardTerm, type Quoted } from "./quoted-policy";

const PREMIUM_CHARTS = graphql(`
  query PremiumCharts(
    $policy: PolicyInput!
    $asOf: Date
    $product: String!
    $byTerm: RateCardInput!
    $byClass: RateCardInput!
    $mortality: [Float!]!
    $interest: [Float!]!
  ) {
    byTerm: rateCard(product: $product, input: $byTerm, asOf: $asOf) {
      rows {
        issueAge
        termYears
        riskClass
        gross
      }
    }
    byClass: rateCard(product: $product, input: $byClass, asOf: $asOf) {
      rows {
        issueAge
        termYears
        riskClass
        gross
      }
    }
    premium(policy: $policy, asOf: $asOf) {
      pricing {
        sensitivityGrid(mortality: $mortality, interest: $interest) {
          grossPremium
        }
        sensitivities {
          name
          netPremium
          netChange
          grossPremium
          grossChange
        }
      }
    }
  }
`);

const MORTALITY = [0.8, 0.9, 1, 1.1, 1.2];
const INTEREST = [-0.02, -0.01, 0, 0.01, 0.02];
const TERMS = [10, 20, 30];

type Row = PremiumChartsQuery["byTerm"]["rows"][number];

function seriesBy(rows: readonly Row[], nameOf: (row: Row) => string): Series[] {
  const priced = rows.filter(({ gross }) => gross !== null);
  return [...new Set(priced.map(nameOf))].map((name) => ({
    name,
    points: priced.filter((row) => nameOf(row) === name).map(({ issueAge, gross }) => [issueAge, gross]),
  }));
}

interface ChartsProps {
  readonly quoted: Quoted;
  readonly product: ProductDocument;
  readonly premium: Premium;
  readonly ages: number[];
}

export function PremiumCharts({ quoted, product, premium, ages }: ChartsProps): ReactNode {
  const { buildUp, grossPremium } = premium;
  const paid = paidWhen(premium);
  const { sumAssured, issueYear, sex, riskClass, attributes } = quoted.policy;
  const term = cardTerm(quoted.policy, product) ?? cardTerm(product, product);
  const renews = product.renewalRates !== undefined;
  const card = { sumAssured, issueYear, attributes, issueAges: ages, sexes: sex && [sex] };
  const query = useQuery(PREMIUM_CHARTS, {
    errorPolicy: "all",
    variables: {
      ...quoted,
      product: product.code,
      byTerm: { ...card, termYears: term ? [...new Set([...TERMS, term])].sort((a, b) => a - b) : null },
      byClass: { ...card, termYears: term ? [term] : null },
      mortality: MORTALITY,
      interest: INTEREST,
    },
  });
  const byAge = {
    unit: `Gross, ${paid}, for ${formatMoney(sumAssured)} with no rating, on the product's premium terms`,
    xLabel: "Issue age",
    height: 220,
    format: formatCents,
    formatAxis: formatCompact,
  };

  return (
    <Loaded query={query} keep>
      {({ byTerm, byClass, premium: { pricing } }) => (
        <>
          <Paper withBorder p="md">
            <SideBySide width="28rem">
              <Curves
                {...byAge}
                title={`Premium by age and ${renews ? "level period" : "term"}`}
                series={seriesBy(
                  byTerm.rows.filter((row) => row.riskClass === (riskClass ?? null)),
                  (row) =>
                    !term && !renews && product.expiryAge
                      ? `To age ${product.expiryAge}`
                      : row.termYears
                        ? `${row.termYears} years`
                        : "For life",
                )}
              />
              {(term || !renews) && (
                <Curves
                  {...byAge}
                  title="Premium by underwriting class"
                  series={seriesBy(byClass.rows, (row) => sentenceCase(row.riskClass ?? "Any other class"))}
                />
              )}
              {pricing?.sensitivityGrid && (
                <HeatMap
                  title="Mortality × interest"
                  unit={`This policy's gross premium, ${paid}`}
                  rowLabel="Mortality"
                  columnLabel="Interest, in points"
                  rows={MORTALITY.map((multiple) => formatPercent(multiple, 0))}
                  columns={INTEREST.map((shift) => signed(formatSignificant)(100 * shift))}
                  values={MORTALITY.map((_, row) =>
                    INTEREST.map(
                      (_, column) => pricing.sensitivityGrid?.[row * INTEREST.length + column]?.grossPremium,
                    ),
                  )}
                  format={formatCents}
                />
              )}
              {buildUp && grossPremium !== null && (
                <Waterfall
                  title="From net to gross"
                  unit={`This policy's premium, ${paid}, on the pricing basis`}
                  format={formatCents}
                  start={{ label: "Net premium", amount: buildUp.netPremium }}
                  steps={(["acquisition", "maintenance", "commission", "profit"] as const).map((part) => ({
                    label: sentenceCase(part),
                    amount: buildUp[part],
                  }))}
                  end={{ label: "Gross premium", amount: grossPremium }}
                />
              )}
            </SideBySide>
          </Paper>
          <Section
            title="Sensitivities"
            description={`This policy's premiums, ${paid}, on the pricing basis.`}
          >
            <DataTable
              name="Premium sensitivities"
              rows={pricing?.sensitivities ?? []}
              sortable={false}
              columns={[
                { heading: "Scenario", value: ({ name }) => name },
                { heading: "Net premium", value: (row) => row.netPremium, format: formatCents },
                {
                  heading: "Change",
                  unit: "net",
                  value: (row) => row.netChange,
                  format: signed(formatPercent),
                },
                { heading: "Gross premium", value: (row) => row.grossPremium, format: formatCents },
                {
                  heading: "Change",
                  unit: "gross",
                  value: (row) => row.grossChange,
                  format: signed(formatPercent),
                },
              ]}
            />
          </Section>
        </>
      )}
    </Loaded>
  );
}
