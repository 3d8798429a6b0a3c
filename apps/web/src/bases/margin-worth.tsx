import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { failureOf } from "@/api/failure";
import { useAction } from "@/api/use-action";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { BOOKS } from "@/figures/books";
import { formatDate, formatMoneyChange } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { ChoiceField, choicesOf } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { MarginPortfoliosQuery, MarginWorthQuery } from "@/generated/graphql";
import { JobBadge } from "@/layout/job-badge";
import { Section, TextLink } from "@/layout/page";
import { Loading } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";

const PORTFOLIOS = graphql(`
  query MarginPortfolios {
    currentPortfolios {
      name
      date
    }
  }
`);

const VALUATION = graphql(`
  query MarginValuation($name: String!) {
    currentValuation(portfolio: $name) {
      id
    }
  }
`);

const WORTH = graphql(`
  query MarginWorth($basis: String!, $valuationId: ID!) {
    margins(basis: $basis, valuationId: $valuationId) {
      valuation {
        status
        error
      }
      margins {
        margin
        without {
          id
          status
          error
        }
        worth {
          statutory
          gaap
          gaapBalanceSheet
          solvency
        }
      }
    }
  }
`);

const MEASURE = graphql(`
  mutation MeasureMargins($basis: String!, $valuationId: ID!) {
    measureMargins(basis: $basis, valuationId: $valuationId) {
      basis
    }
  }
`);

type Portfolios = MarginPortfoliosQuery["currentPortfolios"];
type Row = MarginWorthQuery["margins"]["margins"][number];

interface Worth {
  readonly portfolios: Portfolios | undefined;
  readonly portfolio: Portfolios[number] | undefined;
  readonly valuationId: string | undefined;
  readonly margins: MarginWorthQuery["margins"] | undefined;
  readonly error: unknown;
}

/** The margins as measured in a portfolio's pro forma valuation, which is on the versions in force today. */
export function useMarginWorth(basis: string, wanted: boolean): Worth {
  const [chosen] = useUrlState("portfolio");
  const listed = useQuery(PORTFOLIOS, { skip: !wanted });
  const portfolios = listed.data?.currentPortfolios;
  const portfolio = portfolios?.find(({ name }) => name === chosen) ?? portfolios?.[0];
  const current = useQuery(VALUATION, { variables: { name: portfolio?.name ?? "" }, skip: !portfolio });
  const valuationId = current.data?.currentValuation?.id;
  const query = useQuery(WORTH, { variables: { basis, valuationId: valuationId ?? "" }, skip: !valuationId });
  const margins = query.data?.margins;
  const jobs = [margins?.valuation, ...(margins?.margins.map(({ without }) => without) ?? [])];
  usePolling(query, jobs.some((job) => isUnfinished(job?.status)) && 1000);
  return { portfolios, portfolio, valuationId, margins, error: listed.error ?? current.error ?? query.error };
}

const NAMES: Readonly<Record<string, string>> = {
  mortality: "Mortality",
  lapse: "Lapses",
  expenses: "Expenses",
  all: "All together",
};

export function MarginWorth({
  basis,
  portfolios,
  portfolio,
  valuationId,
  margins,
  error,
}: Worth & { basis: string }): ReactNode {
  const [, choose] = useUrlState("portfolio");
  const { run, busy, failure } = useAction(MEASURE);
  const { can } = useViewer();
  const rows = margins?.margins ?? [];
  const objection =
    (!can("RUN_CALCULATIONS") && "Only an actuary or a reviewer can measure them.") ||
    (margins?.valuation?.status !== "SUCCEEDED" &&
      (margins?.valuation?.error ?? "The portfolio is still being valued."));
  return (
    <Section
      title="What the margins are worth"
      description={
        portfolio &&
        `Pro forma: the policies of ${portfolio.name} at ${formatDate(portfolio.date)}, on the versions in force today.`
      }
      actions={
        <>
          {portfolios && portfolios.length > 1 && (
            <ChoiceField
              size="xs"
              aria-label="Portfolio"
              choices={portfolios.map(({ name }) => [name, name])}
              value={portfolio?.name}
              onChange={(name) => choose(name ?? null)}
            />
          )}
          {valuationId && rows.some(({ without }) => !without) && (
            <ActionButton
              size="xs"
              loading={busy}
              objection={objection}
              onClick={() => run({ basis, valuationId })}
            >
              Measure them
            </ActionButton>
          )}
        </>
      }
    >
      <FailureAlert failure={failure ?? (error ? failureOf(error) : undefined)} />
      {portfolios?.length === 0 ? (
        <Text size="sm" c="dimmed">
          No portfolio has been accepted, so there are no reserves to measure them in.
        </Text>
      ) : margins ? (
        <DataTable<Row>
          name="Worth of each margin"
          rows={rows}
          sortable={false}
          note="How far each total falls when one margin is removed. Margins interact, so the rows need not add up."
          columns={[
            { heading: "Margin", value: ({ margin }) => NAMES[margin] ?? margin },
            ...choicesOf(BOOKS)
              .filter(([book]) => book !== "solvency" || rows.some(({ worth }) => worth?.solvency != null))
              .map(([book, heading]) => ({
                heading,
                value: ({ worth }: Row) => worth?.[book],
                format: formatMoneyChange,
              })),
            { heading: "Valuation without it", render: ({ without }) => <Without valuation={without} /> },
          ]}
        />
      ) : (
        !error && <Loading />
      )}
    </Section>
  );
}

function Without({ valuation }: { valuation: Row["without"] }): ReactNode {
  if (!valuation) return "Not measured";
  return (
    <TextLink href={`/valuations/${valuation.id}`}>
      {valuation.status === "SUCCEEDED" ? "Open it" : <JobBadge status={valuation.status} />}{" "}
      {valuation.error}
    </TextLink>
  );
}
