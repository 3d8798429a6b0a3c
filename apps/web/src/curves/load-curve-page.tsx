"use client";

import { useQuery } from "@apollo/client/react";
import { Autocomplete, Group, Paper, Stack, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { type CurveDraft, CurveRates } from "@/editing/documents/curve-editor";
import type { Draft } from "@/editing/draft";
import { useSave } from "@/editing/use-save";
import { formatDate, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { TextField } from "@/forms/fields";
import { FailureAlert, problemAt, ProblemScope } from "@/forms/problems";
import { graphql } from "@/generated";
import type { CurvesToLoadQuery } from "@/generated/graphql";
import { FieldRow } from "@/layout/field-row";
import { Page, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useAddress } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";

const CURVES = graphql(`
  query CurvesToLoad {
    curves {
      key
      usedBy
      versions {
        number
        effectiveFrom
      }
    }
  }
`);

function lastQuarterEnd(date: string): string {
  const year = Number(date.slice(0, 4));
  const ends = ["03-31", "06-30", "09-30", "12-31"].map((day) => `${year}-${day}`);
  return ends.findLast((end) => end <= date) ?? `${year - 1}-12-31`;
}

export function LoadCurvePage(): ReactNode {
  const query = useQuery(CURVES);
  return (
    <Page
      title="Load a curve"
      parent={{ label: "Curves", href: "/curves" }}
      description="Loading a curve is routine. It is material only if the curve moves oddly or reaches a closed period."
    >
      <Loaded query={query} keep>
        {({ curves }) => <LoadForm curves={curves} />}
      </Loaded>
    </Page>
  );
}

function LoadForm({ curves }: Pick<CurvesToLoadQuery, "curves">): ReactNode {
  const search = useAddress();
  const { can } = useViewer();
  const saving = useSave(undefined, () => undefined);
  const [form, setForm] = useState(() => {
    const date = search.get("date") ?? lastQuarterEnd(today());
    const due = curves.find(
      ({ usedBy, versions }) =>
        usedBy.length > 0 && versions.every(({ effectiveFrom }) => effectiveFrom !== date),
    );
    const document: CurveDraft = { date, spot: { file: "" } };
    return { key: search.get("key") ?? (due ?? curves[0])?.key ?? "", note: "", document };
  });
  const [tried, setTried] = useState<{ form: typeof form; draft: Draft }>();
  const { key, note, document } = form;
  const { date = "", spot = {} } = document;
  const known = curves.find((curve) => curve.key === key);
  const corrected = known?.versions.findLast(({ effectiveFrom }) => effectiveFrom === date);
  const failure = tried?.form === form ? saving.failureOf(tried.draft) : undefined;
  const objection =
    (!can("PROPOSE") && "Only an actuary can load a curve.") ||
    (!key && "Name the curve.") ||
    (!date && "Give the date.") ||
    (date > today() && "That day has not come yet.") ||
    (("file" in spot ? !spot.file : Object.keys(spot).length === 0) && "Give its rates.") ||
    (corrected && !note.trim() && "Say in the note why it is corrected.");

  function submit(): void {
    const draft: Draft = {
      title: `${corrected ? "Correct curve" : "Curve"} ${key} at ${date}`,
      rationale: note.trim() || `The rates observed on ${date}.`,
      effectiveFrom: date,
      changes: [{ kind: "CURVE", key, basedOn: null, document }],
    };
    setTried({ form, draft });
    void saving.save(draft, true);
  }

  return (
    <Paper withBorder p="md" maw="52rem">
      <Stack gap="sm">
        <FieldRow width="16rem">
          <Autocomplete
            label="Curve"
            placeholder="Such as treasury"
            data={curves.map((curve) => curve.key)}
            filter={({ options }) => options}
            error={problemAt(failure?.problems, "curves[0].key")}
            value={key}
            onChange={(typed) => setForm({ ...form, key: typed })}
          />
          <DateField
            label="Observed on"
            value={document.date}
            onChange={(typed) => setForm({ ...form, document: { ...document, date: typed } })}
          />
        </FieldRow>
        {corrected && (
          <Text size="sm">
            Version {corrected.number} is already of {formatDate(date)}. This corrects it, and revises the
            valuations that took it.
          </Text>
        )}
        {key && !known?.usedBy.length && (
          <Text size="sm">
            {known ? "No basis uses this curve yet." : "This is a new curve."} Once it is approved, name it in
            a <TextLink href="/bases">basis</TextLink> for its current interest.
          </Text>
        )}
        <ProblemScope problems={failure?.problems ?? []} path="curves[0].document">
          <CurveRates value={document} onChange={(next) => setForm({ ...form, document: next })} />
        </ProblemScope>
        <TextField
          label="Note for the reviewer"
          placeholder="Where it came from"
          value={note}
          onChange={(typed = "") => setForm({ ...form, note: typed })}
        />
        <FailureAlert
          title="Not saved"
          failure={
            failure && {
              ...failure,
              problems: failure.problems.map(({ message }) => ({ path: "", message })),
            }
          }
        />
        <Group>
          <ActionButton objection={objection} loading={saving.busy} onClick={submit}>
            Submit for review
          </ActionButton>
        </Group>
      </Stack>
    </Paper>
  );
}
