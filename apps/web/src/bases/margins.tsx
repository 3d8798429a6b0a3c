import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { graphql } from "@/generated";
import { DownloadButton } from "@/forms/action-button";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { grouped } from "@/rates/grid";
import { useViewer } from "@/shell/viewer";
import { versionPath } from "@/tables/version-columns";
import { subjectPath } from "@/versions/subject";
import { MarginRates } from "./margin-rates";
import { MarginWorth, useMarginWorth } from "./margin-worth";

const MARGINS = graphql(`
  query Margins($basis: String!) {
    margins(basis: $basis) {
      versions {
        kind
        key
        number
      }
      margins {
        margin
      }
      rates {
        ...MarginGrid
      }
    }
  }
`);

/** The best estimate, the margins and the final rates of the version in force, and what the margins are worth. */
export function Margins({ basis }: { basis: string }): ReactNode {
  const query = useQuery(MARGINS, { variables: { basis } });
  const papers = useViewer().can("READ_WORKING_PAPERS");
  const worth = useMarginWorth(basis, papers && !!query.data?.margins.margins.length);
  const measuredIn = worth.margins && `?valuationId=${worth.valuationId}`;
  return (
    <Loaded query={query}>
      {({ margins: { versions, margins, rates } }) => {
        const [own, parent] = versions.map((version) => (
          <TextLink key={version.key} href={versionPath(version)}>
            version {version.number} of {version.key}
          </TextLink>
        ));
        return (
          <>
            <Section
              title="Best estimate and margins"
              actions={
                <DownloadButton
                  size="xs"
                  href={`/exports${subjectPath({ kind: "BASIS", key: basis })}/margins.xlsx${measuredIn ?? ""}`}
                >
                  The margins in Excel
                </DownloadButton>
              }
            >
              <Text size="sm">
                These are the margins of {own}, which is in force today.{" "}
                {parent ? (
                  <>The best estimate is {parent}, in each section that is inherited.</>
                ) : (
                  "The best estimate is what its other sections state."
                )}{" "}
                {margins.length === 0 && "It has no margins, so its final rates are the best estimate."}
              </Text>
            </Section>
            {papers && margins.length > 0 && <MarginWorth basis={basis} {...worth} />}
            {grouped(rates, ({ title }) => title).map(([title, grids]) => (
              <MarginRates key={title} grids={grids} />
            ))}
          </>
        );
      }}
    </Loaded>
  );
}
