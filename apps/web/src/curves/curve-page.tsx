"use client";

import { useQuery } from "@apollo/client/react";
import type { ReactNode } from "react";
import { Curves, type Series } from "@/charts/curves";
import { formatDate, formatPercent } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { useViewer } from "@/shell/viewer";
import { SubjectPage } from "@/versions/subject-page";
import type { Version } from "@/versions/version";
import { BY_TERM } from "@/rates/grid";

const CURVE = graphql(`
  query Curve($key: String!, $papers: Boolean!) {
    curve(key: $key) {
      usedBy
      inForce {
        number
      }
      versions {
        ...Version
      }
    }
  }
`);

const RATES = graphql(`
  query CurveRates($key: String!, $number: Int!, $earlier: Int!) {
    curve(key: $key) {
      shown: version(number: $number) {
        source
        ...CurvePoints
      }
      earlier: version(number: $earlier) {
        ...CurvePoints
      }
    }
  }
  fragment CurvePoints on CurveVersion {
    effectiveFrom
    spot {
      term
      rate
    }
  }
`);

export function CurvePage(): ReactNode {
  const key = usePathName("key");
  const query = useQuery(CURVE, { variables: { key, papers: useViewer().can("READ_WORKING_PAPERS") } });
  return (
    <Loaded query={query}>
      {({ curve }) => (
        <SubjectPage
          subject={{ kind: "CURVE", key }}
          versioned={curve}
          description={
            curve?.usedBy.length ? `Used by ${curve.usedBy.join(", ")}.` : "No basis in force uses it."
          }
          label="Rates"
          propose={
            <ActionButton href={`/load-curve?${new URLSearchParams({ key })}`}>Load a new date</ActionButton>
          }
        >
          {(version) => version && <Chart version={version} versions={curve!.versions} />}
        </SubjectPage>
      )}
    </Loaded>
  );
}

/** Beside the curve of the date before, as that now stands. */
function Chart({ version, versions }: { version: Version; versions: readonly Version[] }): ReactNode {
  const { key, number, effectiveFrom } = version;
  const earlier = versions
    .filter((other) => other.effectiveFrom < effectiveFrom)
    .toSorted((one, other) => one.effectiveFrom.localeCompare(other.effectiveFrom))
    .at(-1);
  const query = useQuery(RATES, { variables: { key, number, earlier: earlier?.number ?? 0 } });
  return (
    <Loaded query={query}>
      {({ curve }) => (
        <Section
          title={`Observed on ${formatDate(effectiveFrom)}`}
          description={curve?.shown?.source ?? "Typed in."}
        >
          <Curves
            title="Spot rates by term"
            unit="annual effective"
            {...BY_TERM}
            height={320}
            format={(rate) => formatPercent(rate, 4)}
            formatAxis={formatPercent}
            series={[curve?.shown, curve?.earlier].flatMap((one, index): Series[] =>
              one
                ? [
                    {
                      name: formatDate(one.effectiveFrom),
                      points: one.spot.map(({ term, rate }) => [term, rate]),
                      baseline: index > 0,
                    },
                  ]
                : [],
            )}
          />
        </Section>
      )}
    </Loaded>
  );
}
