import type { Grouping } from "@basisbook/calc";
import { useQuery } from "@apollo/client/react";
import { Divider } from "@mantine/core";
import type { ReactNode } from "react";
import { Curves } from "@/charts/curves";
import { formatNumber, formatPercent, formatPerMille, formatSignificant } from "@/figures/format";
import { graphql } from "@/generated";
import type { GroupingInput, StudyFieldsFragment, StudyFilterInput, StudyWeight } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { Warnings } from "@/layout/warnings";
import { DataTable } from "@/tables/data-table";
import { type Experience, formatRatio, type Group, headingOf, THIN_NOTE, weighted } from "./experience";
import { claimColumns, labelColumns, thinColumn, WeightSwitch } from "./group-columns";
import { GroupingEditor } from "./grouping-editor";
import { inputOf, listInAddress, USUAL_GROUPING } from "./groupings";
import { RatioChart } from "./ratio-chart";
import { StudyFilters } from "./study-filters";

const STUDY_VIEW = graphql(`
  query StudyView($id: ID!, $by: [GroupingInput!], $along: GroupingInput!, $where: [StudyFilterInput!]) {
    view: study(id: $id) {
      result(by: $by, where: $where) {
        by
        warnings
        total {
          ...StudyGroupFields
        }
        groups {
          ...StudyGroupFields
        }
      }
      curve: result(by: [$along], where: $where) {
        groups {
          ...StudyGroupFields
        }
      }
    }
  }
`);

/** Actual against expected, regrouped and filtered as the address says. */
export function StudyExplorer({ study }: { study: StudyFieldsFragment }): ReactNode {
  const { id, decrement, dimensions } = study;
  const [byText, setBy] = useUrlState("by");
  const [whereText, setWhere] = useUrlState("where", "[]");
  const [weightText, setWeight] = useUrlState("weight", "COUNT");
  const own = (study.by as Grouping[]).map(inputOf);
  const by = listInAddress<GroupingInput>(byText) ?? (own.length ? own : [USUAL_GROUPING[decrement]]);
  const where = listInAddress<StudyFilterInput>(whereText) ?? [];
  const weight = weightText === "AMOUNT" && study.total?.byAmount ? "AMOUNT" : "COUNT";
  const along = { name: USUAL_GROUPING[decrement].name };
  const query = useQuery(STUDY_VIEW, { variables: { id, by, along, where } });

  return (
    <Section
      title="Actual against expected"
      actions={study.total?.byAmount && <WeightSwitch value={weight} onChange={setWeight} />}
    >
      <GroupingEditor
        label="Group by"
        choices={dimensions.map(({ name, range }) => ({
          name,
          least: range ? Math.floor(range[0]!) : undefined,
        }))}
        value={by}
        onChange={(value) => setBy(JSON.stringify(value))}
      />
      <StudyFilters
        dimensions={dimensions}
        value={where}
        onChange={(value) => setWhere(JSON.stringify(value))}
      />
      <Divider />
      <Loaded query={query} keep>
        {({ view }) =>
          view?.result && (
            <>
              <SideBySide>
                <RatioChart
                  title={
                    view.result.by.length
                      ? `A/E by ${view.result.by.map(headingOf).join(" and ").toLowerCase()}`
                      : "A/E"
                  }
                  unit="With its 95% interval. The dashed line is the basis."
                  rows={[...(view.result.by.length ? view.result.groups : []), view.result.total].map(
                    (group) => ({
                      label: group.labels.join(", ") || "All",
                      thin: group.thin,
                      total: group.labels.length === 0 || undefined,
                      experience: weighted(group, weight),
                    }),
                  )}
                />
                <RateCurves along={along.name} groups={view.curve?.groups ?? []} weight={weight} />
              </SideBySide>
              <GroupTable {...view.result} weight={weight} />
              <Warnings title="Worth knowing" warnings={[...study.notes, ...view.result.warnings]} />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}

function RateCurves(props: { along: string; groups: readonly Group[]; weight: StudyWeight }): ReactNode {
  const { along, groups, weight } = props;
  const isMortality = along === "attainedAge";
  const points = (rate: "observedRate" | "expectedRate"): [number, number | null | undefined][] =>
    groups.map((group) => [Number(group.labels[0]), weighted(group, weight)[rate]]);
  return (
    <Curves
      title="Observed and assumed rates"
      unit={isMortality ? "Deaths a year per 1,000, where there were any" : "Lapses a year"}
      xLabel={headingOf(along)}
      log={isMortality}
      format={isMortality ? formatPerMille : formatPercent}
      formatAxis={(rate) =>
        isMortality ? formatSignificant(1000 * rate) : `${formatSignificant(100 * rate)}%`
      }
      series={[
        { name: "Assumed", points: points("expectedRate"), baseline: true },
        { name: "Observed", points: points("observedRate") },
      ]}
    />
  );
}

interface GroupTableProps {
  readonly by: readonly string[];
  readonly groups: readonly Group[];
  readonly total: Group;
  readonly weight: StudyWeight;
}

function GroupTable({ by, groups, total, weight }: GroupTableProps): ReactNode {
  const of = (group: Group): Experience => weighted(group, weight);
  return (
    <DataTable<Group>
      name="Study groups"
      rows={groups}
      total={by.length ? total : undefined}
      empty="No exposure passes these filters."
      note={THIN_NOTE}
      maxHeight={480}
      columns={[
        ...labelColumns<Group>(by, (group) => group),
        {
          heading: "Exposure",
          unit: weight === "AMOUNT" ? "sum assured × years" : "years",
          value: (group) => of(group).exposure,
          format: formatNumber,
        },
        ...claimColumns(weight, of),
        {
          heading: "Low",
          unit: "95% interval",
          value: (group) => of(group).interval?.low,
          format: formatRatio,
        },
        {
          heading: "High",
          unit: "95% interval",
          value: (group) => of(group).interval?.high,
          format: formatRatio,
        },
        {
          heading: "Credibility",
          value: (group) => of(group).credibility,
          format: (z) => formatPercent(z, 0),
        },
        thinColumn((group) => group),
      ]}
    />
  );
}
