import { useQuery } from "@apollo/client/react";
import { type ReactNode, useState } from "react";
import { formatDate, formatNumber, formatPercent } from "@/figures/format";
import { graphql } from "@/generated";
import type { CitedStudyQuery, StudyWeight } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Loaded } from "@/layout/states";
import { DataTable } from "@/tables/data-table";
import { CLAIMS, formatRatio, type Group, headingOf, weighted } from "./experience";
import { labelColumns, WeightSwitch } from "./group-columns";
import { RatioChart } from "./ratio-chart";
import { Warnings } from "@/layout/warnings";

const CITED_STUDY = graphql(`
  query CitedStudy($id: ID!) {
    citing: proposal(id: $id) {
      study {
        id
        title
        decrement
        start
        end
        total {
          ...StudyGroupFields
        }
      }
      studyComparisons {
        basisKey
        currentVersion
        problems
        current {
          ...ComparedResult
        }
        proposed {
          ...ComparedResult
        }
      }
    }
  }

  fragment ComparedResult on StudyResult {
    by
    warnings
    total {
      ...StudyGroupFields
    }
    groups {
      ...StudyGroupFields
    }
  }
`);

type Comparison = NonNullable<CitedStudyQuery["citing"]>["studyComparisons"][number];

/** The evidence beside the change: the cited study's A/E on the current and on the proposed basis. */
export function StudyPanel({ proposalId }: { proposalId: string }): ReactNode {
  const query = useQuery(CITED_STUDY, { variables: { id: proposalId } });
  const [weight, setWeight] = useState<StudyWeight>("COUNT");
  // Most proposals cite no study, so nothing stands in for one while it loads.
  if (!query.data && !query.error) return null;
  return (
    <Loaded query={query}>
      {({ citing }) =>
        citing?.study && (
          <Section
            title="Experience"
            description={
              <>
                {CLAIMS[citing.study.decrement]} from {formatDate(citing.study.start)} to{" "}
                {formatDate(citing.study.end)}, in{" "}
                <TextLink href={`/studies/${citing.study.id}`} underline="always">
                  {citing.study.title}
                </TextLink>
              </>
            }
            actions={citing.study.total?.byAmount && <WeightSwitch value={weight} onChange={setWeight} />}
          >
            {citing.studyComparisons.map((comparison) => (
              <Compared key={comparison.basisKey} comparison={comparison} weight={weight} />
            ))}
          </Section>
        )
      }
    </Loaded>
  );
}

interface Pair {
  readonly current?: Group;
  readonly proposed: Group;
}

function Compared({ comparison, weight }: { comparison: Comparison; weight: StudyWeight }): ReactNode {
  const { basisKey, currentVersion, current, proposed, problems } = comparison;
  if (!proposed) return <Warnings title="Worth knowing" warnings={problems} />;
  const total: Pair = { current: current?.total, proposed: proposed.total };
  const pairs = proposed.by.length
    ? proposed.groups.map((group, at): Pair => ({ current: current?.groups[at], proposed: group }))
    : [];
  const ratio = (group: Group | undefined): number | null | undefined =>
    group && weighted(group, weight).actualToExpected;
  return (
    <>
      <Warnings title="Worth knowing" warnings={[...problems, ...proposed.warnings]} />
      <SideBySide width="24rem">
        <RatioChart
          title={[
            `A/E on basis ${basisKey}`,
            ...proposed.by.map((name) => `by ${headingOf(name).toLowerCase()}`),
          ].join(", ")}
          unit={`With 95% intervals. ${current ? `Squares are version ${currentVersion}; circles` : "Circles"} are as proposed.`}
          rows={[...pairs, total].map((pair) => ({
            label: pair.proposed.labels.join(", ") || "All",
            thin: pair.proposed.thin,
            total: pair === total || undefined,
            baseline: pair.current && weighted(pair.current, weight),
            experience: weighted(pair.proposed, weight),
          }))}
        />
        <DataTable<Pair>
          name={`A/E on basis ${basisKey}, current and proposed`}
          rows={pairs.length ? pairs : [total]}
          total={pairs.length ? total : undefined}
          maxHeight={420}
          columns={[
            ...labelColumns<Pair>(proposed.by, (pair) => pair.proposed),
            {
              heading: "Actual",
              value: (pair) => weighted(pair.proposed, weight).claims,
              format: formatNumber,
            },
            {
              heading: "Credibility",
              value: (pair) => weighted(pair.current ?? pair.proposed, weight).credibility,
              format: (z) => formatPercent(z, 0),
            },
            { heading: "A/E now", value: (pair) => ratio(pair.current), format: formatRatio },
            { heading: "A/E proposed", value: (pair) => ratio(pair.proposed), format: formatRatio },
          ]}
        />
      </SideBySide>
    </>
  );
}
