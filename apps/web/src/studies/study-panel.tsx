import { useQuery } from "@apollo/client/react";
import { Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatDate, formatNumber, formatPercent } from "@/figures/format";
import { graphql } from "@/generated";
import type { CitedStudiesQuery, StudyComparisonsQuery, StudyWeight } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Loaded } from "@/layout/states";
import { DataTable } from "@/tables/data-table";
import { CLAIMS, formatRatio, type Group, headingOf, weighted } from "./experience";
import { labelColumns, WeightSwitch } from "./group-columns";
import { RatioChart } from "./ratio-chart";
import { Warnings } from "@/layout/warnings";

const CITED_STUDIES = graphql(`
  query CitedStudies($id: ID!) {
    citing: proposal(id: $id) {
      studies {
        id
        title
        decrement
        start
        end
        total {
          ...StudyGroupFields
        }
      }
    }
  }
`);

const COMPARISONS = graphql(`
  query StudyComparisons($id: ID!, $studyId: ID!) {
    citing: proposal(id: $id) {
      studyComparisons(studyId: $studyId) {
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

type Study = NonNullable<CitedStudiesQuery["citing"]>["studies"][number];
type Comparison = NonNullable<StudyComparisonsQuery["citing"]>["studyComparisons"][number];

/** The evidence beside the change: each cited study's A/E on the current and on the proposed basis. */
export function StudyPanel({ proposalId }: { proposalId: string }): ReactNode {
  const query = useQuery(CITED_STUDIES, { variables: { id: proposalId } });
  const [weight, setWeight] = useState<StudyWeight>("COUNT");
  // Most proposals cite no study, so nothing stands in for one while it loads.
  if (!query.data && !query.error) return null;
  return (
    <Loaded query={query}>
      {({ citing }) =>
        citing?.studies[0] && (
          <Section
            title="Experience"
            actions={
              citing.studies.some(({ total }) => total?.byAmount) && (
                <WeightSwitch value={weight} onChange={setWeight} />
              )
            }
          >
            {citing.studies.map((study) => (
              <Cited key={study.id} proposalId={proposalId} study={study} weight={weight} />
            ))}
          </Section>
        )
      }
    </Loaded>
  );
}

function Cited({
  proposalId,
  study,
  weight,
}: {
  proposalId: string;
  study: Study;
  weight: StudyWeight;
}): ReactNode {
  const query = useQuery(COMPARISONS, { variables: { id: proposalId, studyId: study.id } });
  const shown = study.total?.byAmount ? weight : "COUNT";
  return (
    <>
      <Text size="sm">
        {CLAIMS[study.decrement]} from {formatDate(study.start)} to {formatDate(study.end)}, in{" "}
        <TextLink href={`/studies/${study.id}`} underline="always">
          {study.title}
        </TextLink>
        {shown !== weight && ". Its census has no amounts, so this is by count."}
      </Text>
      <Loaded query={query}>
        {({ citing }) =>
          citing?.studyComparisons.map((comparison) => (
            <Compared key={comparison.basisKey} comparison={comparison} weight={shown} />
          ))
        }
      </Loaded>
    </>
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
