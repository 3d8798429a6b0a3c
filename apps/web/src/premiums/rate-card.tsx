import { useQuery } from "@apollo/client/react";
import type { ProductDocument } from "@basisbook/calc";
import { Textarea } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { Curves } from "@/charts/curves";
import { formatCents, formatCompact, formatMoney, formatPercentChange, sentenceCase } from "@/figures/format";
import { SEXES } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import type { RateCardQuery } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { WithAside } from "@/layout/with-aside";
import { type Column, DataTable } from "@/tables/data-table";
import { readMarket } from "./market-premiums";
import { cardTerm, type Quoted } from "./quoted-policy";

const RATE_CARD = graphql(`
  query RateCard($product: String!, $input: RateCardInput!, $asOf: Date) {
    rateCard(product: $product, input: $input, asOf: $asOf) {
      issueYear
      rows {
        sex
        riskClass
        termYears
        issueAge
        statutory
        gaap
        gross
        market
        aboveMarket
        error
      }
    }
  }
`);

type Row = RateCardQuery["rateCard"]["rows"][number];

const PREMIUMS = [
  ["statutory", "Statutory net"],
  ["gaap", "GAAP net"],
  ["gross", "Gross"],
  ["market", "Market"],
] as const;

const columnsOf = (paid: string, { renewalRates }: ProductDocument): Column<Row>[] => [
  { heading: "Sex", value: ({ sex }) => sex && SEXES[sex] },
  {
    heading: "Class",
    value: ({ riskClass }) => riskClass,
    render: ({ riskClass }) => riskClass ?? "any other",
  },
  {
    heading: renewalRates ? "Level period" : "Term",
    unit: "years",
    value: ({ termYears }) => termYears,
    format: String,
  },
  { heading: "Issue age", value: ({ issueAge }) => issueAge, format: String },
  ...PREMIUMS.map(([key, heading]) => ({
    heading,
    unit: paid,
    value: (row: Row) => row[key],
    format: formatCents,
  })),
  { heading: "Gross on market", value: ({ aboveMarket }) => aboveMarket, format: formatPercentChange },
  { heading: "Why not priced", value: ({ error }) => error },
];

export function RateCard({
  quoted: { policy, asOf },
  product,
  paid,
}: {
  quoted: Quoted;
  product: ProductDocument;
  paid: string;
}): ReactNode {
  const [market, setMarket] = useUrlState("market");
  const [typed, setTyped] = useState(market);
  const keep = useDebouncedCallback(setMarket, 300);
  const { sumAssured, issueYear, attributes, sex, riskClass } = policy;
  const termYears = cardTerm(policy, product);
  const input = {
    sumAssured,
    issueYear,
    attributes,
    termYears: termYears ? [termYears] : null,
    market: readMarket(market).premiums.map((quote) => ({ ...quote, sex, riskClass })),
  };
  const query = useQuery(RATE_CARD, { variables: { product: product.code, input, asOf } });
  const isThisLife = (row: Row): boolean =>
    (row.sex === null || row.sex === sex) && row.riskClass === (riskClass ?? null);
  // A card may have several level periods, and a curve can follow only one.
  const drawnTerm = (rows: readonly Row[]): number | null | undefined =>
    product.renewalRates && (termYears ?? product.levelYears ?? rows[0]?.termYears);

  return (
    <WithAside
      width="16rem"
      aside={
        <Section title="Market premiums">
          <Textarea
            label="Issue age and yearly premium"
            description="Paste two columns from Excel, for this policy's sex, class, term and amount. Several for one age are averaged."
            placeholder={"35  210.00\n45  455.00"}
            rows={10}
            maxLength={2000}
            error={readMarket(typed).problem}
            value={typed}
            onChange={({ target }) => {
              setTyped(target.value);
              keep(target.value);
            }}
          />
        </Section>
      }
    >
      <Section
        title="Rate card"
        description={`For ${formatMoney(sumAssured)} with no rating, on the product's premium terms.`}
      >
        <Loaded query={query} keep>
          {({ rateCard: { rows, issueYear: year } }) => (
            <>
              <Curves
                title="Net, gross and market premiums"
                unit={`${sentenceCase(paid)}, for this policy's sex and class, issued in ${year}${drawnTerm(rows) ? `, level for ${drawnTerm(rows)} years` : ""}`}
                xLabel="Issue age"
                format={formatCents}
                formatAxis={formatCompact}
                series={PREMIUMS.filter(([key]) => rows.some((row) => row[key] !== null)).map(
                  ([key, name]) => ({
                    name,
                    baseline: key === "market",
                    points: rows
                      .filter(
                        (row) => isThisLife(row) && row.termYears === (drawnTerm(rows) ?? row.termYears),
                      )
                      .map((row) => [row.issueAge, row[key]]),
                  }),
                )}
              />
              <DataTable
                name={`Rate card of ${product.code}`}
                rows={[...rows.filter(isThisLife), ...rows.filter((row) => !isThisLife(row))]}
                maxHeight={460}
                columns={columnsOf(paid, product).filter(({ value }) =>
                  rows.some((row) => value?.(row) != null),
                )}
              />
            </>
          )}
        </Loaded>
      </Section>
    </WithAside>
  );
}
