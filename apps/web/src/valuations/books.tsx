import type { ReactNode } from "react";
import { FIGURES, SOLVENCY_SCOPE } from "@/figures/books";
import { CurrencyName } from "@/figures/currency";
import { formatMoney, formatNumber } from "@/figures/format";
import { Facts, Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Warnings } from "@/layout/warnings";
import { DataTable } from "@/tables/data-table";
import { premiumsWords, recurringPremiums } from "./recurring-premiums";
import type { Valuation } from "./valuation-query";

type Line = readonly [label: string, amount: number | null | undefined, subtotal?: true];

function Statement({
  name,
  lines,
  note,
}: {
  name: string;
  lines: readonly Line[];
  note?: string;
}): ReactNode {
  const stressed = (text: string, subtotal?: true): ReactNode => (subtotal ? <b>{text}</b> : text);
  return (
    <DataTable
      name={name}
      rows={lines}
      sortable={false}
      note={note}
      columns={[
        {
          heading: "Part",
          value: ([label]) => label,
          render: ([label, , subtotal]) => stressed(label, subtotal),
        },
        {
          heading: "Amount",
          value: ([, amount]) => amount,
          format: formatMoney,
          render: ([, amount, subtotal]) => stressed(formatMoney(amount ?? 0), subtotal),
        },
      ]}
    />
  );
}

/** How each book's total is made up, and what it leaves out. */
export function Books({ valuation }: { valuation: Valuation }): ReactNode {
  const { statutory, gaap, solvency, inForce, notValued, massLapse } = valuation;
  const unlessZero = (count: number | undefined): string | null => (count ? formatNumber(count) : null);
  return (
    <>
      <SideBySide width="20rem" gap="1rem">
        <Section title="Statutory">
          <Statement
            name="Statutory reserve"
            note="A formula reserve. It leaves out VM-20's deterministic and stochastic reserves, and asset adequacy."
            lines={[
              [FIGURES.statutory.basic, statutory?.basic],
              [FIGURES.statutory.deficiency, statutory?.deficiency],
              [FIGURES.statutory.cashValueExcess, statutory?.cashValueExcess],
              [FIGURES.statutory.total, statutory?.total, true],
            ]}
          />
        </Section>
        <Section title="GAAP">
          <Statement
            name="GAAP liability"
            note="The current-rate effect is before tax, and a rise in it lowers AOCI. Deferred acquisition costs (DAC) are in a close, and not here."
            lines={[
              [FIGURES.gaap.lockedIn, gaap?.lockedIn],
              [FIGURES.gaap.deferredProfit, gaap?.deferredProfit],
              [FIGURES.gaap.total, gaap?.total, true],
              [FIGURES.gaap.currentRateEffect, gaap?.currentRateEffect],
              [FIGURES.gaap.balanceSheet, gaap?.balanceSheet, true],
            ]}
          />
        </Section>
        {solvency && (
          <Section title="Solvency II">
            <Statement
              name="Solvency II technical provisions"
              note={SOLVENCY_SCOPE}
              lines={[
                [FIGURES.solvency.bestEstimate, solvency.bestEstimate],
                [FIGURES.solvency.riskMargin, solvency.riskMargin],
                [FIGURES.solvency.total, solvency.total, true],
              ]}
            />
          </Section>
        )}
      </SideBySide>
      <SideBySide width="20rem" gap="1rem">
        <Section
          title="In force"
          description={
            <>
              Amounts are in <CurrencyName />, before reinsurance and tax.
            </>
          }
        >
          <Facts
            width="11rem"
            facts={{
              Policies: formatNumber(inForce?.count ?? 0),
              "Sum assured (face amount)": formatMoney(inForce?.sumAssured ?? 0),
              [`Premiums ${premiumsWords(inForce)}`]: formatMoney(recurringPremiums(inForce) ?? 0),
              "Single premiums, last 12 months": inForce?.singlePremiums
                ? formatMoney(inForce.singlePremiums)
                : undefined,
              "Not valued: issued later": unlessZero(notValued?.notYetIssued),
              "Not valued: past term": unlessZero(notValued?.pastTerm),
              "Lapsed at once": massLapse && formatNumber(massLapse.count),
              "Cash values paid to them": massLapse && formatMoney(massLapse.cashValuesPaid),
            }}
          />
        </Section>
        {solvency && (
          <Section
            title="Capital for life underwriting risk"
            description="The Solvency II risk margin is the cost of holding it."
          >
            <Statement
              name="Life underwriting capital"
              lines={[
                [FIGURES.solvency.mortality, solvency.risks.mortality],
                [FIGURES.solvency.longevity, solvency.risks.longevity],
                [FIGURES.solvency.expense, solvency.risks.expense],
                [FIGURES.solvency.lapse, solvency.risks.lapse],
                [FIGURES.solvency.catastrophe, solvency.risks.catastrophe],
                ["Diversification", solvency.lifeCapital - sumOfRisks(solvency.risks)],
                [FIGURES.solvency.lifeCapital, solvency.lifeCapital, true],
              ]}
            />
          </Section>
        )}
      </SideBySide>
      <Warnings
        calm
        title="Limits of these figures"
        warnings={valuation.warnings.filter(
          (one) => !valuation.currentCurves.some(({ warning }) => warning === one),
        )}
      />
    </>
  );
}

function sumOfRisks({
  mortality,
  longevity,
  expense,
  lapse,
  catastrophe,
}: NonNullable<Valuation["solvency"]>["risks"]): number {
  return mortality + longevity + expense + lapse + catastrophe;
}
