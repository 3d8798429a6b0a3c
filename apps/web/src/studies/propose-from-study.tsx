import type { Grouping } from "@basisbook/calc";
import { useQuery } from "@apollo/client/react";
import { Group } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatNumber, formatPercent, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { GroupingInput, StudyFieldsFragment, StudyWeight } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { type Experience, type Group as StudyGroup, weighted } from "./experience";
import { claimColumns, labelColumns, thinColumn, WeightSwitch } from "./group-columns";
import { GroupingEditor } from "./grouping-editor";
import { inputOf, USUAL_GROUPING } from "./groupings";

const STUDY_DRAFT = graphql(`
  query StudyDraft($id: ID!, $by: [GroupingInput!], $weight: StudyWeight, $effectiveFrom: Date) {
    drafted: study(id: $id) {
      draft(by: $by, weight: $weight, effectiveFrom: $effectiveFrom) {
        by
        basedOn {
          number
        }
        factors {
          factor
          group {
            ...StudyGroupFields
          }
        }
      }
    }
  }
`);

const PROPOSE_FROM_STUDY = graphql(`
  mutation ProposeFromStudy($id: ID!, $by: [GroupingInput!], $weight: StudyWeight, $effectiveFrom: Date) {
    proposeFromStudy(id: $id, by: $by, weight: $weight, effectiveFrom: $effectiveFrom) {
      id
    }
  }
`);

const RULES_VARY_BY = ["policyYear", "issueYear", "product", "sex", "riskClass"];

type Factor = { readonly factor: number; readonly group: StudyGroup };

export function ProposeFromStudy({ study }: { study: StudyFieldsFragment }): ReactNode {
  const { id, decrement, basisKey } = study;
  const usable = ({ name }: { name: string }): boolean =>
    RULES_VARY_BY.includes(name) || (name === "attainedAge" && decrement === "DEATH");
  const own = (study.by as Grouping[]).filter(usable).map(inputOf);
  const [by, setBy] = useState<GroupingInput[]>(own.length ? own : [USUAL_GROUPING[decrement]]);
  const [weight, setWeight] = useState<StudyWeight>("COUNT");
  const [effectiveFrom, setEffectiveFrom] = useState<string | undefined>(today);
  const variables = { id, by, weight, effectiveFrom };
  const query = useQuery(STUDY_DRAFT, { variables });
  const propose = useAction(PROPOSE_FROM_STUDY, { done: "The proposal is drafted.", refetch: false });
  const router = useRouter();
  const { can } = useViewer();
  const of = ({ group }: Factor): Experience => weighted(group, weight);

  async function draft(): Promise<void> {
    const made = await propose.run(variables);
    if (made) router.push(`/proposals/${made.proposeFromStudy.id}`);
  }

  return (
    <Section
      title="Propose from this study"
      description="Each group's rates are multiplied by Z × A/E + 1 − Z, where Z is its credibility. The whole census counts, whatever is filtered above."
      actions={study.total?.byAmount && <WeightSwitch value={weight} onChange={setWeight} />}
    >
      <GroupingEditor
        label="A factor for each"
        choices={study.dimensions.filter(usable).map(({ name, range }) => ({ name, least: range?.[0] }))}
        value={by}
        onChange={setBy}
      />
      <Loaded query={query} keep>
        {({ drafted }) =>
          drafted?.draft && (
            <DataTable<Factor>
              name="Drafted factors"
              rows={drafted.draft.factors}
              maxHeight={480}
              note={`Against version ${drafted.draft.basedOn.number} of ${basisKey}, which is in force on the effective date.`}
              columns={[
                ...labelColumns<Factor>(drafted.draft.by, ({ group }) => group),
                ...claimColumns(weight, of),
                {
                  heading: "Credibility",
                  value: (row) => of(row).credibility,
                  format: (z) => formatPercent(z, 0),
                },
                {
                  heading: "Factor",
                  value: ({ factor }) => factor,
                  format: (factor) => formatNumber(factor, 4),
                },
                thinColumn(({ group }) => group),
              ]}
            />
          )
        }
      </Loaded>
      <FailureAlert failure={propose.failure} />
      <Group gap="sm" align="flex-end">
        <DateField label="Effective from" value={effectiveFrom} onChange={setEffectiveFrom} />
        <ActionButton
          loading={propose.busy}
          objection={
            !can("PROPOSE") ? "Only an actuary can propose." : !effectiveFrom && "Give the effective date."
          }
          onClick={draft}
        >
          Draft the proposal
        </ActionButton>
      </Group>
    </Section>
  );
}
