import { graphql } from "@/generated";
import type { CloseGroupFragment, CloseQuery } from "@/generated/graphql";

graphql(`
  fragment CloseGroup on CloseGroup {
    product
    issueYear
    openingNetPremiumRatio
    netPremiumRatio
    tables {
      key
      title
      lines {
        key
        label
        amount
        unit
        isBalance
      }
    }
  }
`);

export const CLOSE = graphql(`
  query Close($id: ID!, $runId: ID, $yearToDate: Boolean!) {
    close(id: $id) {
      id
      portfolioName
      openingDate
      closingDate
      state
      preparedByName
      preparedAt
      signingObjection
      outcome {
        byName
        at
        comment
      }
      previous {
        id
        closingDate
      }
      runs {
        id
        state
        status
        reason
        createdAt
        figures {
          total {
            tables(keys: ["statutory", "gaap"]) {
              key
              lines {
                key
                amount
              }
            }
          }
        }
      }
      run(id: $runId) {
        id
        state
        status
        progress
        error
        problems {
          path
          message
        }
        reason
        engineVersion
        warnings
        opening {
          id
        }
        closing {
          id
        }
        attribution {
          proposalId
          title
          effectiveFrom
          backdated
          approvedBy
          statutory
          gaap
          approved {
            date
            statutory
            gaap
          }
        }
        figures(yearToDate: $yearToDate) {
          openingDate
          closingDate
          total {
            ...CloseGroup
          }
          products {
            ...CloseGroup
          }
        }
      }
    }
  }
`);

export const CLOSE_COHORTS = graphql(`
  query CloseCohorts($id: ID!, $runId: ID!, $yearToDate: Boolean!, $product: String!) {
    close(id: $id) {
      run(id: $runId) {
        figures(yearToDate: $yearToDate) {
          cohorts(product: $product) {
            ...CloseGroup
          }
        }
      }
    }
  }
`);

export type Close = NonNullable<CloseQuery["close"]>;
export type CloseRun = NonNullable<Close["run"]>;
export type CloseFigures = NonNullable<CloseRun["figures"]>;
export type CloseGroup = CloseGroupFragment;
export type CloseLine = CloseGroup["tables"][number]["lines"][number];

interface Tabled<Line> {
  readonly tables: readonly { readonly key: string; readonly lines: readonly Line[] }[];
}

export function linesOf<Line>(group: Tabled<Line> | undefined, table: string): readonly Line[] {
  return group?.tables.find(({ key }) => key === table)?.lines ?? [];
}

export function amountOf(
  group: Tabled<Pick<CloseLine, "key" | "amount">> | undefined,
  table: string,
  line: string,
): number | null {
  return linesOf(group, table).find(({ key }) => key === line)?.amount ?? null;
}

/** The tables that run from one balance to the next. */
export const BOOKS = [
  ["statutory", "Statutory"],
  ["gaap", "GAAP balance sheet"],
] as const;

export const groupName = ({ product, issueYear }: CloseGroup): string =>
  String(issueYear ?? product ?? "Total");
