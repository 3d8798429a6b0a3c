"use client";

import { useQuery } from "@apollo/client/react";
import type { ProductDocument } from "@basisbook/calc";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useEffect, useState } from "react";
import { failureOf } from "@/api/failure";
import { formatDate, today } from "@/figures/format";
import { KINDS } from "@/figures/vocabulary";
import { DateField } from "@/forms/date-field";
import { ChoiceField } from "@/forms/fields";
import { ProblemScope } from "@/forms/problems";
import { graphql } from "@/generated";
import type { PolicyInput, UsualPoliciesQuery } from "@/generated/graphql";
import { Page } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { UrlTabs } from "@/layout/url-tabs";
import { setUrlState, useAddress, useUrlState } from "@/layout/use-url-state";
import { CashFlows } from "./cash-flows";
import { Explanation } from "./explanation";
import { PolicyForm } from "./policy-form";
import { PremiumCharts } from "./premium-charts";
import { paidWhen } from "./purposes";
import { Headlines, QUOTE, QuoteSummary } from "./quote";
import { addressOf, type Draft, draftInAddress, draftProblems } from "./quoted-policy";
import { RateCard } from "./rate-card";
import { Warnings } from "@/layout/warnings";

const PRODUCTS = graphql(`
  query ProductsToQuote($asOf: Date) {
    products {
      inForce(asOf: $asOf) {
        document
      }
    }
  }
`);

const USUAL_POLICIES = graphql(`
  query UsualPolicies($product: String!, $asOf: Date) {
    rateCard(product: $product, asOf: $asOf) {
      product
      sumAssured
      rows {
        issueAge
        sex
        riskClass
        termYears
        gross
      }
    }
  }
`);

type Card = UsualPoliciesQuery["rateCard"];

export function PremiumsPage(): ReactNode {
  const [asOf, setAsOf] = useUrlState("asOf", today());
  const [code] = useUrlState("product");
  const query = useQuery(PRODUCTS, { variables: { asOf } });
  const products =
    (query.data ?? query.previousData)?.products.flatMap(({ inForce }) => inForce?.document ?? []) ?? [];
  const product = code
    ? products.find((each) => each.code === code)
    : (products.find(({ kind }) => kind === "term") ?? products[0]);

  return (
    <Page
      amounts
      title="Premium explorer"
      description="One policy, on approved assumptions. Regular premiums are yearly amounts, however often they are paid."
      actions={
        <>
          <ChoiceField
            label="Product"
            size="xs"
            choices={products.map((each) => [each.code, `${each.code}: ${KINDS[each.kind].toLowerCase()}`])}
            value={product?.code}
            onChange={(next) =>
              setUrlState({ ...addressOf({}), month: null, market: null, product: next ?? null })
            }
          />
          <DateField
            label="Assumptions in force on"
            size="xs"
            value={asOf}
            onChange={(date) => setAsOf(date ?? null)}
          />
        </>
      }
    >
      <Loaded query={query} keep>
        {() =>
          product ? (
            <ProductExplorer key={product.code} product={product} asOf={asOf} />
          ) : (
            <Empty title={`${code ? `${code} is not` : "No product is"} in force on ${formatDate(asOf)}`}>
              A premium needs an approved product, and the bases that it names.
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}

function ProductExplorer({ product, asOf }: { product: ProductDocument; asOf: string }): ReactNode {
  return (
    <Loaded query={useQuery(USUAL_POLICIES, { variables: { product: product.code, asOf } })} keep>
      {({ rateCard }) => <Explorer product={product} asOf={asOf} card={rateCard} />}
    </Loaded>
  );
}

/** The middle age of the first sex and class that can be priced, so that the page opens on a real premium. */
function usualPolicy({ rows, sumAssured }: Card, product: ProductDocument): Draft {
  const priced = rows.filter(({ gross }) => gross !== null);
  const first = priced.find(({ riskClass }) => riskClass !== "smoker") ?? priced[0];
  const alike = priced.filter(({ sex, riskClass }) => sex === first?.sex && riskClass === first.riskClass);
  const { issueAge = 40, sex, riskClass, termYears } = alike[alike.length >> 1] ?? {};
  const levelYears = product.renewalRates && !product.levelYears ? termYears : undefined;
  return { issueAge, sex, riskClass, sumAssured, levelYears };
}

function Explorer({
  product,
  asOf,
  card,
}: {
  product: ProductDocument;
  asOf: string;
  card: Card;
}): ReactNode {
  const address = useAddress();
  const [first] = useState(() => draftInAddress(address) ?? usualPolicy(card, product));
  const [draft, setDraft] = useState(first);
  const [settled] = useDebouncedValue(draft, 250);
  const complete = draftProblems(settled).length === 0;
  useEffect(() => {
    if (settled !== first && complete) setUrlState({ ...addressOf(settled), product: product.code });
  }, [settled, first, complete, product.code]);

  const quoted = { policy: { ...settled, product: product.code } as PolicyInput, asOf };
  const query = useQuery(QUOTE, { variables: quoted, skip: !complete, errorPolicy: "all" });
  const refused = query.error ? failureOf(query.error).problems : [];
  const problems = [
    ...draftProblems(draft),
    ...refused.map(({ path, message }) => ({ path: path.replace(/^policy\./, ""), message })),
  ];
  const ages = [...new Set(card.rows.map(({ issueAge }) => issueAge))];

  return (
    <>
      <ProblemScope problems={problems}>
        <PolicyForm
          product={product}
          asOf={asOf}
          riskClasses={[...new Set(card.rows.flatMap(({ riskClass }) => riskClass ?? []))]}
          draft={draft}
          onChange={setDraft}
        />
      </ProblemScope>
      {complete && (
        <Loaded query={query} keep>
          {({ premium }) => (
            <>
              <Headlines premium={premium} />
              <Warnings title="About this quote" warnings={premium.alerts} />
              <UrlTabs
                label="Premium"
                tabs={[
                  { value: "quote", label: "Quote", content: <QuoteSummary premium={premium} /> },
                  {
                    value: "charts",
                    label: "Charts",
                    content: (
                      <PremiumCharts quoted={quoted} product={product} premium={premium} ages={ages} />
                    ),
                  },
                  {
                    value: "cash-flows",
                    label: "Cash flows",
                    content: <CashFlows quoted={quoted} premium={premium} />,
                  },
                  {
                    value: "explain",
                    label: "Explain this number",
                    content: <Explanation quoted={quoted} premium={premium} />,
                  },
                  {
                    value: "rate-card",
                    label: "Rate card",
                    content: <RateCard quoted={quoted} product={product} paid={paidWhen(premium)} />,
                  },
                ]}
              />
            </>
          )}
        </Loaded>
      )}
    </>
  );
}
