import { graphql } from "@/generated";
import type { ValuationQuery } from "@/generated/graphql";

graphql(`
  fragment StatutoryParts on Totals {
    basic
    deficiency
    cashValueExcess
    total
    netPremiums
  }
`);

graphql(`
  fragment GaapParts on Totals {
    lockedIn
    deferredProfit
    total
    currentRateEffect
    balanceSheet
    netPremiums
  }
`);

/** A reader may have the totals, and so asks for no `details`. */
export const VALUATION = graphql(`
  query Valuation($id: ID!, $details: Boolean!) {
    valuation(id: $id) {
      ...ValuationRow
      progress
      error
      problems {
        path
        message
      }
      engineVersion
      warnings
      currentCurves {
        basis
        description
        date
        unchangedSince
        warning
        version {
          key
          number
        }
      }
      base {
        ...ValuationRow
      }
      portfolio {
        id
        name
        date
        papers @include(if: $details) {
          reading {
            ...PolicyFileReading
          }
        }
        valuations @include(if: $details) {
          ...ValuationRow
          massLapse {
            cashValuesPaid
          }
        }
      }
      versions {
        ...VersionRow
      }
      inForce {
        count
        sumAssured
        annualPremiums
        singlePremiums
      }
      notValued {
        notYetIssued
        pastTerm
      }
      massLapse {
        count
        cashValuesPaid
      }
      statutory {
        ...StatutoryParts
      }
      gaap {
        ...GaapParts
      }
      solvency {
        bestEstimate
        riskMargin
        lifeCapital
        risks {
          mortality
          longevity
          expense
          lapse
          catastrophe
        }
      }
      products @include(if: $details) {
        product
        inForce {
          count
          sumAssured
          annualPremiums
          singlePremiums
        }
        statutory {
          ...StatutoryParts
        }
        gaap {
          ...GaapParts
        }
        bestEstimate
      }
    }
  }
`);

export type Valuation = NonNullable<ValuationQuery["valuation"]>;
