import { Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { Curves, type Series } from "@/charts/curves";
import { FIGURES, type Purpose, PURPOSES } from "@/figures/books";
import { formatCents, formatCompact, formatNumber, sentenceCase } from "@/figures/format";
import { Stat } from "@/figures/stat";
import { METHODS } from "@/figures/vocabulary";
import { graphql } from "@/generated";
import type { QuoteFiguresFragment } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Warnings } from "@/layout/warnings";
import { DataTable } from "@/tables/data-table";
import { versionPath } from "@/tables/version-columns";
import { ExplainLink, paidWhen, type Premium, purposesOf } from "./purposes";
import { TermCharts } from "./term-charts";

graphql(`
  fragment QuoteFigures on Quote {
    basisVersion {
      kind
      key
      number
    }
    method
    pvBenefits
    premiumAnnuity
    netPremium
    firstYearPremium
    renewalPremium
    reserves
    premiums
    parentVersion {
      key
      number
    }
  }
`);

export const QUOTE = graphql(`
  query Quote($policy: PolicyInput!, $asOf: Date) {
    premium(policy: $policy, asOf: $asOf) {
      grossPremium
      premiumCharged
      warnings
      alerts
      buildUp {
        netPremium
        acquisition
        maintenance
        commission
        profit
      }
      statutory {
        ...QuoteFigures
        deficiencyReserves
        cashValues
        valuationPremiums
        segments
        segmentedReserves
        unitaryReserves
      }
      gaap {
        ...QuoteFigures
      }
      solvency {
        ...QuoteFigures
      }
      pricing {
        ...QuoteFigures
      }
    }
  }
`);

const basisOf = ({ basisVersion, parentVersion }: QuoteFiguresFragment): string =>
  [basisVersion, parentVersion]
    .flatMap((each) => (each ? `${each.key}, version ${each.number}` : []))
    .join(", derived from ");

export function Headlines({ premium }: { premium: Premium }): ReactNode {
  const figures: [label: string, amount: number | null | undefined, Purpose][] = [
    ["Gross premium", premium.grossPremium, "pricing"],
    ["Statutory net premium", premium.statutory?.netPremium, "statutory"],
    ["GAAP net premium", premium.gaap?.netPremium, "gaap"],
  ];
  return (
    <SideBySide width="12rem" gap="0.75rem">
      {figures.map(([label, amount, purpose]) => {
        const quote = premium[purpose];
        return (
          <Stat key={label} label={label} value={amount == null ? "Not computed" : formatCents(amount)}>
            {quote && (
              <>
                {sentenceCase(paidWhen(premium))}, on {basisOf(quote)}.{" "}
                <ExplainLink purpose={purpose} label={label} />
              </>
            )}
          </Stat>
        );
      })}
    </SideBySide>
  );
}

export function QuoteSummary({ premium }: { premium: Premium }): ReactNode {
  const rows = purposesOf(premium).flatMap((purpose) =>
    premium[purpose] ? { purpose, ...premium[purpose] } : [],
  );
  // These methods floor their reserves, and their net premiums differ from year to year.
  const byYear = !!premium.statutory?.valuationPremiums;
  const renews = rows.some(({ premiums }) => new Set(premiums).size > 1);
  const curve = (name: string, values: readonly number[] | null | undefined, baseline?: true): Series[] =>
    values?.some((value) => value !== 0) ? [{ name, baseline, points: [...values.entries()] }] : [];

  return (
    <>
      <Paper withBorder p="md">
        <Curves
          title="Reserve at each anniversary"
          unit={`For one policy still in force${byYear ? "" : ", before any floor"}`}
          xLabel="Years from issue"
          height={300}
          format={formatCents}
          formatAxis={formatCompact}
          series={[
            ...curve("Statutory", premium.statutory?.reserves),
            ...curve("GAAP", premium.gaap?.reserves),
            ...curve("Solvency II best estimate, with no risk margin", premium.solvency?.reserves),
            ...curve(FIGURES.statutory.deficiency, premium.statutory?.deficiencyReserves),
            ...curve("Cash value", premium.statutory?.cashValues, true),
          ]}
        />
      </Paper>
      <TermCharts premium={premium} />
      <Section title="On each basis">
        <DataTable
          name="Premiums on each basis"
          rows={rows}
          sortable={false}
          note={
            premium.premiumCharged !== null &&
            `The premium charged is ${formatCents(premium.premiumCharged)}, ${paidWhen(premium)}.${renews ? " It and the net premiums are those of the level period." : ""}`
          }
          columns={[
            { heading: "Used for", value: ({ purpose }) => PURPOSES[purpose] },
            {
              heading: "Basis",
              value: basisOf,
              render: (row) => <TextLink href={versionPath(row.basisVersion)}>{basisOf(row)}</TextLink>,
            },
            { heading: "Method", value: ({ method }) => METHODS[method as keyof typeof METHODS] },
            {
              heading: "Benefits",
              unit: "present value",
              value: (row) => row.pvBenefits,
              format: formatCents,
            },
            {
              heading: "Premiums of 1",
              unit: "present value",
              value: (row) => row.premiumAnnuity,
              format: (value) => formatNumber(value, 4),
            },
            {
              heading: "Net premium",
              unit: paidWhen(premium),
              value: (row) => row.netPremium,
              format: formatCents,
            },
            {
              heading: "Valuation premium",
              unit: "first year",
              value: (row) => row.firstYearPremium,
              format: formatCents,
            },
            {
              heading: "Valuation premium",
              unit: byYear || renews ? "second year" : "later years",
              value: (row) => row.renewalPremium,
              format: formatCents,
            },
          ]}
        />
      </Section>
      <Warnings
        calm
        title="Limits of these figures"
        warnings={premium.warnings.filter((warning) => !premium.alerts.includes(warning))}
      />
    </>
  );
}
