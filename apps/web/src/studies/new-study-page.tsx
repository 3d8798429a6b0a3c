"use client";

import type { Grouping } from "@basisbook/calc";
import type { PolicyFileOptions } from "@basisbook/formats";
import { useQuery } from "@apollo/client/react";
import { Group, Stack, TagsInput } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type FormEvent, type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDate, today } from "@/figures/format";
import { type ChosenFile, RecordsFile, useFilePreview } from "@/files/records-file";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { ChoiceField, choicesOf, TextField } from "@/forms/fields";
import { FailureAlert, problemAt, ProblemScope } from "@/forms/problems";
import { graphql } from "@/generated";
import type { NewStudyQuery, StudyFieldsFragment, StudyInput } from "@/generated/graphql";
import { Page, Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { CLAIMS } from "./experience";
import { GroupingEditor } from "./grouping-editor";
import { groupablesOf, inputOf, USUAL_GROUPING } from "./groupings";

const NEW_STUDY = graphql(`
  query NewStudy($from: ID!, $again: Boolean!) {
    bases {
      key
      versions {
        number
        effectiveFrom
      }
    }
    study(id: $from) @include(if: $again) {
      ...StudyFields
    }
  }
`);

const RUN_STUDY = graphql(`
  mutation RunStudy($input: StudyInput!) {
    runStudy(input: $input) {
      id
    }
  }
`);

/** Which of a census's statuses are offered at first. */
const LIKELY_STATUS = { DEATH: /^(death|dead|died|deceased)/i, LAPSE: /^(lapse|surrender|cancel)/i };

export function NewStudyPage(): ReactNode {
  const [from] = useUrlState("from");
  const query = useQuery(NEW_STUDY, { variables: { from, again: from !== "" } });
  return (
    <Page title="New study" parent={{ label: "Studies", href: "/studies" }}>
      <Loaded query={query}>
        {({ bases, study }) =>
          bases.length === 0 ? (
            <Empty title="There is no basis to study against">
              Propose a basis, and come back once it is approved.
            </Empty>
          ) : (
            <StudyForm bases={bases} earlier={study} />
          )
        }
      </Loaded>
    </Page>
  );
}

type Form = Partial<Omit<StudyInput, "censusFileId" | "censusOptions">> & Pick<StudyInput, "decrement">;

function firstForm(bases: NewStudyQuery["bases"], earlier?: StudyFieldsFragment | null): Form {
  if (earlier) {
    const { title, basisKey, decrement, start, end, statuses } = earlier;
    return { title, basisKey, decrement, start, end, statuses, by: (earlier.by as Grouping[]).map(inputOf) };
  }
  const year = Number(today().slice(0, 4));
  const basisKey = bases.length === 1 ? bases[0]!.key : undefined;
  return { basisKey, decrement: "DEATH", start: `${year - 5}-01-01`, end: `${year - 1}-12-31` };
}

function StudyForm({
  bases,
  earlier,
}: {
  bases: NewStudyQuery["bases"];
  earlier?: StudyFieldsFragment | null;
}): ReactNode {
  const [file, setFile] = useState<ChosenFile | undefined>(
    earlier
      ? {
          id: earlier.censusFileId,
          name: earlier.censusName,
          options: earlier.censusOptions as PolicyFileOptions,
        }
      : undefined,
  );
  const [form, setForm] = useState(() => firstForm(bases, earlier));
  const change = (changes: Partial<Form>): void => setForm({ ...form, ...changes });
  const preview = useFilePreview("CENSUS", file);
  const run = useAction(RUN_STUDY, { refetch: false });
  const router = useRouter();
  const { can } = useViewer();

  const { basisKey, basisVersion, decrement, start, end } = form;
  const statuses =
    form.statuses ?? preview?.statuses.filter((status) => LIKELY_STATUS[decrement].test(status)) ?? [];
  const by = form.by ?? [USUAL_GROUPING[decrement]];
  const usualTitle = `${CLAIMS[decrement]}${start && end ? `, ${start.slice(0, 4)} to ${end.slice(0, 4)}` : ""}`;
  const objection =
    (!can("PROPOSE") && "Only an actuary can run a study.") ||
    (!file && "Upload a census.") ||
    (preview?.usable === false && "The census cannot be used as it reads now.") ||
    (!basisKey && "Choose a basis.") ||
    (!(start && end) && "Give both dates.") ||
    (statuses.length === 0 && "Name the statuses that count.");

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (objection || !file || !basisKey || !start || !end) return;
    const terms = { basisKey, basisVersion, decrement, start, end, statuses, by };
    const input = {
      ...terms,
      title: form.title ?? usualTitle,
      censusFileId: file.id,
      censusOptions: file.options,
    };
    const made = await run.run({ input });
    if (made) router.push(`/studies/${made.runStudy.id}`);
  }

  return (
    <ProblemScope problems={run.failure?.problems ?? []}>
      <Section
        title="Census"
        description="Every policy in force at any time in the study, with how and when it left."
      >
        <RecordsFile
          purpose="CENSUS"
          label="Choose a census"
          hint="CSV or Excel, with issue_date, status, term_date and, for deaths, issue_age."
          value={file}
          onChange={setFile}
        />
      </Section>
      <form onSubmit={(event) => void submit(event)}>
        <Section title="What to measure">
          <Stack gap="sm" maw="46rem">
            <TextField
              label="Title"
              path="title"
              placeholder={usualTitle}
              value={form.title}
              onChange={(title) => change({ title })}
            />
            <Group grow align="flex-start">
              <ChoiceField
                label="Basis"
                path="basisKey"
                choices={bases.map(({ key }) => [key, key])}
                value={basisKey}
                onChange={(key) => change({ basisKey: key, basisVersion: undefined })}
              />
              <ChoiceField
                label="Version"
                path="basisVersion"
                none="In force today"
                choices={(bases.find(({ key }) => key === basisKey)?.versions ?? []).map(
                  ({ number, effectiveFrom }) => [number, `${number}, from ${formatDate(effectiveFrom)}`],
                )}
                value={basisVersion}
                onChange={(number) => change({ basisVersion: number })}
              />
            </Group>
            <Group grow align="flex-start">
              <ChoiceField
                label="Study of"
                choices={choicesOf(CLAIMS)}
                value={decrement}
                onChange={(chosen = decrement) =>
                  change({ decrement: chosen, statuses: undefined, by: undefined })
                }
              />
              <TagsInput
                label="Statuses that count"
                data={[...(preview?.statuses ?? [])]}
                error={problemAt(run.failure?.problems, "statuses")}
                value={statuses}
                onChange={(chosen) => change({ statuses: chosen })}
              />
            </Group>
            <Group grow align="flex-start">
              <DateField
                label="From"
                path="start"
                value={start}
                onChange={(date) => change({ start: date })}
              />
              <DateField label="To" path="end" value={end} onChange={(date) => change({ end: date })} />
            </Group>
            <GroupingEditor
              label="Group by"
              choices={groupablesOf(preview)}
              value={by}
              onChange={(value) => change({ by: value })}
            />
            <FailureAlert failure={run.failure} />
            <Group>
              <ActionButton type="submit" loading={run.busy} objection={objection}>
                Run the study
              </ActionButton>
            </Group>
          </Stack>
        </Section>
      </form>
    </ProblemScope>
  );
}
