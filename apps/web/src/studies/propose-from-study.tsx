import type { Grouping } from "@basisbook/calc";
import { useQuery } from "@apollo/client/react";
import { Group } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatNumber, formatPercent, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { ChoiceField } from "@/forms/fields";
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
  mutation ProposeFromStudy(
    $id: ID!
    $by: [GroupingInput!]
    $weight: StudyWeight
    $effectiveFrom: Date
    $into: RevisionInput
  ) {
    proposeFromStudy(id: $id, by: $by, weight: $weight, effectiveFrom: $effectiveFrom, into: $into) {
      id
    }
  }
`);

const DRAFTS = graphql(`
  query DraftsOfBasis($key: String!) {
    drafts: proposals(first: 30, key: $key, statuses: [DRAFT, CHANGES_REQUESTED]) {
      nodes {
        id
        revision
        title
        effectiveFrom
      }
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
  const [date, setDate] = useState<string | undefined>(today);
  const [intoId, setIntoId] = useState<string>();
  const drafts = useQuery(DRAFTS, { variables: { key: basisKey } }).data?.drafts.nodes ?? [];
  const into = drafts.find((one) => one.id === intoId);
  const effectiveFrom = into?.effectiveFrom ?? date;
  const variables = { id, by, weight, effectiveFrom };
  const query = useQuery(STUDY_DRAFT, { variables });
  const propose = useAction(PROPOSE_FROM_STUDY, { done: "The proposal is drafted.", refetch: false });
  const router = useRouter();
  const { can } = useViewer();
  const of = ({ group }: Factor): Experience => weighted(group, weight);

  async function draft(): Promise<void> {
    const made = await propose.run({ ...variables, into: into && { id: into.id, revision: into.revision } });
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
        {drafts.length > 0 && (
          <ChoiceField
            label="Add to"
            none="A new proposal"
            maw="20rem"
            choices={drafts.map((one) => [one.id, `#${one.id} ${one.title}`])}
            value={into?.id}
            onChange={setIntoId}
          />
        )}
        {!into && <DateField label="Effective from" value={date} onChange={setDate} />}
        <ActionButton
          loading={propose.busy}
          objection={
            !can("PROPOSE") ? "Only an actuary can propose." : !effectiveFrom && "Give the effective date."
          }
          onClick={draft}
        >
          {into ? "Add the factors" : "Draft the proposal"}
        </ActionButton>
      </Group>
    </Section>
  );
}
