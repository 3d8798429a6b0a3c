import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCents, formatNumber, formatRate } from "@/figures/format";
import { graphql } from "@/generated";
import type { PeriodRowFragment, StepRowFragment, YearRatesRowFragment } from "@/generated/graphql";
import { type Column, DataTable } from "@/tables/data-table";

graphql(`
  fragment StepRow on WorkingStep {
    name
    symbol
    formula
    figures
    value
  }
`);

graphql(`
  fragment YearRatesRow on YearRates {
    policyYear
    age
    mortality {
      cell
      tableRate
      multiplier
      rating
      adjustment
      improvement
      margin
      rate
    }
    lapse {
      rate
    }
    shockLapse
    renewalRate
    incidence
    spotRate
    cashValue
  }
`);

graphql(`
  fragment PeriodRow on WorkingPeriod {
    policyYear
    inForce
    onClaim
    deaths
    lapses
    closingDiscount
    pvDeathBenefits
    pvSurvivalBenefits
    pvSurrenders
    pvHealthBenefits
    premiumAnnuity
    pvExpenses
    commissionAnnuity
    renewalAnnuity
    pvRenewalPremiums
    pvRenewalCommissions
  }
`);

/** Enough to redo the next line on a calculator. The export has every digit. */
const sixPlaces = (value: number): string => formatNumber(value, 6);
const fourPlaces = (value: number): string => formatNumber(value, 4);

export function Steps({ name, steps }: { name: string; steps: readonly StepRowFragment[] }): ReactNode {
  return (
    <DataTable
      name={name}
      rows={steps}
      sortable={false}
      columns={[
        { heading: "Step", value: (step) => step.name },
        { heading: "Symbol", value: ({ symbol }) => symbol },
        { heading: "Formula", value: ({ formula }) => formula },
        {
          heading: "With figures",
          value: ({ figures }) => figures,
          render: ({ figures }) => (
            <Text span inherit c="dimmed">
              {figures}
            </Text>
          ),
        },
        { heading: "Value", value: ({ value }) => value, format: sixPlaces },
      ]}
    />
  );
}

export function Rates({ rates }: { rates: readonly YearRatesRowFragment[] }): ReactNode {
  const factor = (
    key: "multiplier" | "rating" | "adjustment" | "improvement" | "margin",
  ): Column<YearRatesRowFragment> => ({
    heading: `× ${key}`,
    value: ({ mortality }) => mortality[key],
    format: key === "improvement" ? sixPlaces : fourPlaces,
  });
  const perMille = (rate: number): string => sixPlaces(1000 * rate);
  const columns: Column<YearRatesRowFragment>[] = [
    { heading: "Year", value: ({ policyYear }) => policyYear, format: String },
    { heading: "Age", value: ({ age }) => age, format: String },
    { heading: "Cell", value: ({ mortality }) => mortality.cell },
    {
      heading: "Table rate",
      value: ({ mortality }) => mortality.tableRate,
      format: (rate) => `${perMille(rate)}‰`,
    },
    ...(["multiplier", "rating", "adjustment", "improvement"] as const).map(factor),
    ...(rates.some(({ mortality }) => mortality.margin !== 1) ? [factor("margin")] : []),
    {
      heading: "Mortality",
      value: ({ mortality }) => mortality.rate,
      format: (rate) => `${perMille(rate)}‰`,
    },
    { heading: "Lapse", value: ({ lapse }) => lapse.rate, format: formatRate },
    { heading: "Shock lapse", value: ({ shockLapse }) => shockLapse, format: formatRate },
    {
      heading: "Renewal rate",
      value: ({ renewalRate }) => renewalRate,
      format: (rate) => `${perMille(rate)}‰`,
    },
    { heading: "Incidence", value: ({ incidence }) => incidence, format: (rate) => `${perMille(rate)}‰` },
    { heading: "Spot rate", value: ({ spotRate }) => spotRate, format: formatRate },
    { heading: "Cash value", value: ({ cashValue }) => cashValue, format: formatCents },
  ];
  return (
    <DataTable
      name="Rates by policy year"
      rows={rates}
      sortable={false}
      maxHeight={420}
      pageSize={150}
      columns={columns.filter(({ value }) => rates.some((year) => value?.(year) != null))}
    />
  );
}

type Period = Partial<PeriodRowFragment>;

const CHANCES = {
  inForce: "In force",
  onClaim: "On claim",
  deaths: "Deaths",
  lapses: "Lapses",
  closingDiscount: "Discount to year end",
};
const PRESENT_VALUES = {
  pvDeathBenefits: "Death benefits",
  pvSurvivalBenefits: "Survival benefits",
  pvSurrenders: "Surrenders",
  pvHealthBenefits: "Health benefits",
  pvExpenses: "Expenses",
  premiumAnnuity: "Premiums of 1",
  commissionAnnuity: "Commission on 1",
  renewalAnnuity: "Renewal premiums of 1",
  pvRenewalPremiums: "Renewal premiums",
  pvRenewalCommissions: "Renewal commission",
};

/** A column that is zero throughout is left out. */
export function Periods({ name, periods }: { name: string; periods: readonly Period[] }): ReactNode {
  const used = (labels: object): [keyof Period, string][] =>
    (Object.entries(labels) as [keyof Period, string][]).filter(([key]) =>
      periods.some((period) => period[key]),
    );
  const total: Period = Object.fromEntries(
    used(PRESENT_VALUES).map(([key]) => [key, periods.reduce((sum, period) => sum + (period[key] ?? 0), 0)]),
  );
  return (
    <DataTable<Period>
      name={name}
      rows={periods}
      total={total}
      sortable={false}
      maxHeight={420}
      pageSize={150}
      empty="Nothing is left to pay or to receive."
      columns={[
        { heading: "Year", value: ({ policyYear }) => policyYear ?? "Total", format: String },
        ...used(CHANCES).map(([key, heading]) => ({
          heading,
          value: (period: Period) => period[key] ?? "",
          format: (value: number) => formatNumber(value, 8),
        })),
        ...used(PRESENT_VALUES).map(([key, heading]) => ({
          heading,
          unit: "present value",
          value: (period: Period) => period[key],
          format: key.startsWith("pv") ? fourPlaces : sixPlaces,
        })),
      ]}
    />
  );
}
