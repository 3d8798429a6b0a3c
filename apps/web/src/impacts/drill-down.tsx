import { useQuery } from "@apollo/client/react";
import { Anchor, Group, NativeSelect, SegmentedControl, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { type Book, BOOKS } from "@/figures/books";
import {
  formatCents,
  formatMoney,
  formatNumber,
  formatPercent,
  formatPercentChange,
  relativeChange,
  signed,
} from "@/figures/format";
import { graphql } from "@/generated";
import type { ImpactFragment } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { type Column, DataTable } from "@/tables/data-table";
import { booksOf } from "./reserve-impact";

const DETAIL = graphql(`
  query ImpactDetail($id: ID!, $book: Book!, $product: String) {
    proposal(id: $id) {
      impact {
        ...ImpactBreakdown
      }
      draftImpact {
        impact {
          ...ImpactBreakdown
        }
      }
    }
  }
`);

graphql(`
  fragment ImpactBreakdown on Impact {
    id
    products {
      product
      policies
      statutory {
        before
        after
      }
      gaap {
        before
        after
      }
      gaapBalanceSheet {
        before
        after
      }
      solvency {
        before
        after
      }
    }
    cohorts {
      portfolio
      product
      issueYear
      policies
      statutory {
        before
        after
      }
      gaap {
        before
        after
      }
      gaapBalanceSheet {
        before
        after
      }
      netPremiumRatio {
        before
        after
      }
    }
    movers(book: $book, product: $product) {
      policyId
      portfolio
      product
      issueYear
      issueAge
      sumAssured
      before
      after
    }
  }
`);

const POLICY_BOOKS = {
  statutory: "STATUTORY",
  gaap: "GAAP",
  gaapBalanceSheet: "GAAP",
  solvency: "SOLVENCY",
} as const;

const POLICY_NOTES: Partial<Record<Book, string>> = {
  gaap: "A GAAP liability belongs to a cohort. A policy's value here is the present value of its benefits less that of its premiums, at locked-in rates.",
  solvency: "Best estimates, with no risk margin.",
};

type Move = { readonly before: number; readonly after: number } | null | undefined;

const difference = (move: Move): number | undefined => (move ? move.after - move.before : undefined);
const sizeOf = (move: Move): number => Math.abs(difference(move) ?? 0);

function moveColumns<Row>(of: (row: Row) => Move, format = formatMoney): Column<Row>[] {
  return [
    { heading: "Before", value: (row) => of(row)?.before, format },
    { heading: "After", value: (row) => of(row)?.after, format },
    { heading: "Change", value: (row) => difference(of(row)), format: signed(format) },
    {
      heading: "Change, %",
      value: (row) => relativeChange(of(row)?.before, of(row)?.after),
      format: formatPercentChange,
    },
  ];
}

/** From the total of one book down to products, their cohorts and the policies that move most. */
export function DrillDown({ proposalId, impact }: { proposalId: string; impact: ImpactFragment }): ReactNode {
  const books = booksOf(impact);
  const [chosen, choose] = useUrlState("book");
  const [product, setProduct] = useUrlState("product");
  const book =
    (books.find(([each]) => each === chosen) ??
      books.find(([, { before, after }]) => before !== after))?.[0] ?? "statutory";
  const query = useQuery(DETAIL, {
    variables: { id: proposalId, book: POLICY_BOOKS[book], product: product || null },
  });
  const data = query.data ?? query.previousData;
  const detail = [data?.proposal?.impact, data?.proposal?.draftImpact?.impact].find(
    (one) => one?.id === impact.id,
  );
  const { products = [], cohorts = [] } = detail ?? {};
  const portfolio: Column<{ portfolio: string }>[] =
    impact.portfolios.length > 1 ? [{ heading: "Portfolio", value: (row) => row.portfolio }] : [];
  const sum = (side: "before" | "after"): number =>
    products.reduce((total, row) => total + (row[book]?.[side] ?? 0), 0);
  const byProduct = products.map((row) => ({
    product: row.product,
    policies: row.policies,
    move: row[book] as Move,
  }));
  const total = {
    product: "Total",
    policies: products.reduce((count, row) => count + row.policies, 0),
    move: { before: sum("before"), after: sum("after") },
  };

  return (
    <Section title="By product, cohort and policy">
      <Group gap="xs">
        <NativeSelect
          size="xs"
          hiddenFrom="sm"
          aria-label="Book"
          data={books.map(([value]) => ({ value, label: BOOKS[value] }))}
          value={book}
          onChange={({ target }) => choose(target.value)}
        />
        <SegmentedControl
          size="xs"
          visibleFrom="sm"
          aria-label="Book"
          data={books.map(([value]) => ({ value, label: BOOKS[value] }))}
          value={book}
          onChange={choose}
        />
        <NativeSelect
          size="xs"
          aria-label="Product"
          data={[{ value: "", label: "All products" }, ...products.map((row) => row.product)]}
          value={product}
          onChange={({ target }) => setProduct(target.value)}
        />
      </Group>
      {data && (
        <>
          <DataTable
            name={`${BOOKS[book]} by product`}
            rows={byProduct}
            total={total}
            note={book === "solvency" && "Best estimates: the risk margin belongs to the whole portfolio."}
            columns={[
              {
                heading: "Product",
                value: (row) => row.product,
                render: (row) =>
                  row === total ? (
                    row.product
                  ) : (
                    <Anchor
                      component="button"
                      inherit
                      fw={row.product === product ? 700 : undefined}
                      aria-pressed={row.product === product}
                      onClick={() => setProduct(row.product === product ? "" : row.product)}
                    >
                      {row.product}
                    </Anchor>
                  ),
              },
              { heading: "Policies", value: ({ policies }) => policies, format: formatNumber },
              ...moveColumns<(typeof byProduct)[number]>(({ move }) => move),
            ]}
          />
          {book !== "solvency" && (
            <>
              <Title order={3}>Cohorts{product && ` of ${product}`}, largest move first</Title>
              <DataTable
                name={`${BOOKS[book]} by cohort`}
                rows={cohorts
                  .filter((row) => !product || row.product === product)
                  .toSorted((a, b) => sizeOf(b[book]) - sizeOf(a[book]))}
                maxHeight={340}
                columns={[
                  { heading: "Product", value: (row) => row.product },
                  ...portfolio,
                  { heading: "Issued", value: ({ issueYear }) => issueYear, format: String },
                  { heading: "Policies", value: ({ policies }) => policies, format: formatNumber },
                  ...moveColumns<(typeof cohorts)[number]>((row) => row[book]),
                  ...(book === "statutory" ? [] : (["before", "after"] as const)).map((side) => ({
                    heading: `Ratio ${side}`,
                    value: ({ netPremiumRatio }: (typeof cohorts)[number]) => netPremiumRatio[side],
                    format: (ratio: number) => (ratio >= 1 ? "Capped" : formatPercent(ratio, 1)),
                  })),
                ]}
                note={book !== "statutory" && "The ratio is the net premium ratio, which is capped at 100%."}
              />
            </>
          )}
          <Title order={3}>The policies{product && ` of ${product}`} that move most</Title>
        </>
      )}
      <Loaded query={query}>
        {() => {
          const movers = detail?.movers ?? [];
          return (
            <DataTable
              name="Policies that move most"
              rows={movers}
              maxHeight={340}
              empty="No policy moves."
              note={POLICY_NOTES[book === "gaapBalanceSheet" ? "gaap" : book]}
              columns={[
                { heading: "Policy", value: ({ policyId }) => policyId },
                ...portfolio,
                { heading: "Product", value: (row) => row.product },
                { heading: "Issued", value: ({ issueYear }) => issueYear, format: String },
                { heading: "At age", value: ({ issueAge }) => issueAge, format: String },
                {
                  heading: "Sum assured",
                  unit: "face amount",
                  value: ({ sumAssured }) => sumAssured,
                  format: formatMoney,
                },
                ...moveColumns<(typeof movers)[number]>((row) => row, formatCents).slice(0, 3),
              ]}
            />
          );
        }}
      </Loaded>
    </Section>
  );
}
