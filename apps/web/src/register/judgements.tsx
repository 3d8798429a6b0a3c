import { Button, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDate } from "@/figures/format";
import { ChoiceField, TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";
import { graphql } from "@/generated";
import type { JudgementFragment as Judgement } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { type Assumption, assumptionName, inputNaming } from "./assumption";

graphql(`
  fragment Judgement on Judgement {
    id
    kind
    key
    section
    decision
    reason
    authorName
    at
  }
`);

const RECORD = graphql(`
  mutation RecordJudgement($input: JudgementInput!) {
    recordJudgement(input: $input) {
      id
    }
  }
`);

export const JUDGEMENT_COLUMNS: readonly Column<Judgement>[] = [
  { heading: "When", value: ({ at }) => at, render: ({ at }) => formatDate(at) },
  { heading: "Assumption", value: assumptionName },
  { heading: "By", value: ({ authorName }) => authorName },
  { heading: "Judgement", value: ({ decision }) => decision },
  { heading: "Reason", value: ({ reason }) => reason },
];

type Entry = Assumption & { readonly judgements: readonly Judgement[] };

export function Judgements({ entries }: { entries: readonly Entry[] }): ReactNode {
  const [recording, setRecording] = useState(false);
  const mayRecord = useViewer().can("COMMENT") && entries.length > 0;
  return (
    <Section
      title="Judgements"
      description="Where an expert chose, and why. A judgement is kept for good, and is not a review."
      actions={
        mayRecord && (
          <Button variant="default" size="xs" onClick={() => setRecording(true)}>
            Record a judgement
          </Button>
        )
      }
    >
      {recording && <JudgementForm entries={entries} onClose={() => setRecording(false)} />}
      <DataTable
        name="Judgements"
        rows={entries.flatMap(({ judgements }) => judgements).toSorted((a, b) => b.at.localeCompare(a.at))}
        empty="None has been recorded."
        columns={JUDGEMENT_COLUMNS}
      />
    </Section>
  );
}

function JudgementForm({ entries, onClose }: { entries: readonly Entry[]; onClose: () => void }): ReactNode {
  const record = useAction(RECORD, { done: "The judgement is recorded." });
  const [chosen, choose] = useState(entries.length === 1 ? 0 : undefined);
  const [decision, setDecision] = useState<string>();
  const [reason, setReason] = useState("");
  return (
    <FormDialog
      title="Record a judgement"
      submitLabel="Record"
      action={record}
      fields={["decision"]}
      onClose={onClose}
      onSubmit={async () =>
        (await record.run({
          input: { ...inputNaming(entries[chosen!]!), decision: decision ?? "", reason },
        })) && onClose()
      }
    >
      <ChoiceField
        label="Assumption"
        required
        choices={entries.map((entry, index) => [index, assumptionName(entry)] as const)}
        value={chosen}
        onChange={choose}
      />
      <TextField path="decision" label="What was judged" required value={decision} onChange={setDecision} />
      <Textarea
        label="Why"
        required
        rows={4}
        resize="vertical"
        value={reason}
        onChange={({ target }) => setReason(target.value)}
      />
    </FormDialog>
  );
}
