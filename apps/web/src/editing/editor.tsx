import { Alert, Button, Checkbox, Group, Paper, Stack, Text, Textarea } from "@mantine/core";
import { type ReactNode, useRef, useState } from "react";
import { today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { ConfirmButton } from "@/forms/confirm-button";
import { TextField } from "@/forms/fields";
import { FailureAlert, problemAt, ProblemScope } from "@/forms/problems";
import { Section } from "@/layout/page";
import { WithAside } from "@/layout/with-aside";
import { ChangeTabs } from "./change-tabs";
import { DeclarationsEditor } from "./declarations-editor";
import type { Draft } from "./draft";
import { PreviewDetails, PreviewSummary, usePreview } from "./live-preview";
import { placedIn } from "./problem-words";
import { useKeptDraft } from "./use-kept-draft";
import { useSave } from "./use-save";

interface EditorProps {
  /** The proposal that is being revised. */
  readonly id?: string;
  readonly inReview?: boolean;
  readonly start: Draft;
}

export function Editor({ id, inReview, start }: EditorProps): ReactNode {
  const { draft, change, state, forget, discard } = useKeptDraft(id, start);
  const [discarded, setDiscarded] = useState(0);
  const preview = usePreview(draft);
  const saving = useSave(id, forget);
  const form = useRef<HTMLFormElement>(null);
  const failure = saving.failureOf(draft);
  const problems = failure?.problems.length ? failure.problems : preview.problems;
  const set = (fields: Partial<Draft>): void => change((current) => ({ ...current, ...fields }));
  const save = (andSubmit: boolean): unknown =>
    form.current?.reportValidity() && saving.save(draft, andSubmit);
  const isOnlyCurves = draft.changes.length > 0 && draft.changes.every(({ kind }) => kind === "CURVE");
  const isOnlyRegister = draft.changes.length === 0 && !draft.endings?.length;
  const overtaken = draft.revision !== start.revision;
  const reachesLater =
    Boolean(preview.result?.laterDiffs.length) ||
    preview.result?.conflicts.some(({ path }) => path.startsWith("version="));
  const objection =
    (draft.changes.length === 0 &&
      !draft.endings?.length &&
      !draft.register?.length &&
      "Choose something to change first.") ||
    (overtaken && "Someone has saved a newer revision. Choose which to keep first.");

  const actions = (
    <Paper withBorder p="md">
      <Stack gap="xs">
        <Group gap="xs" grow preventGrowOverflow={false}>
          {!inReview && (
            <ActionButton
              objection={objection || preview.objection}
              loading={saving.busy}
              onClick={() => save(true)}
            >
              Submit for review
            </ActionButton>
          )}
          <ActionButton
            variant={inReview ? "filled" : "default"}
            objection={objection}
            loading={saving.busy}
            onClick={() => save(false)}
          >
            {id ? "Save revision" : "Save as a draft"}
          </ActionButton>
        </Group>
        <FailureAlert
          failure={
            failure && { ...failure, problems: failure.problems.map((problem) => placedIn(draft, problem)) }
          }
          title="Not saved"
        />
        {inReview && (
          <Text size="xs">
            This proposal is in review. A revision is measured again, and any approvals are voided.
          </Text>
        )}
        {state !== "untouched" && (
          <Group justify="space-between" gap="xs" wrap="nowrap">
            <Text size="xs" c={state === "kept" ? "dimmed" : "var(--mantine-color-error)"}>
              {state === "kept"
                ? "Your edits are kept in this browser until you save."
                : "This browser cannot keep your edits. Save before you leave."}
            </Text>
            <ConfirmButton
              variant="subtle"
              color="red"
              size="compact-xs"
              style={{ flexShrink: 0 }}
              question="Discard your edits?"
              consequence="Everything that you have not saved will be lost."
              onConfirm={() => {
                discard();
                setDiscarded(discarded + 1);
              }}
            >
              Discard
            </ConfirmButton>
          </Group>
        )}
      </Stack>
    </Paper>
  );

  return (
    <ProblemScope problems={problems}>
      {overtaken && (
        <Alert color="yellow" title={`Revision ${start.revision} has been saved since you began`}>
          <Text size="sm">
            Your edits started from revision {draft.revision}. Saving them would replace the newer one.
            Discard them to start from it instead.
          </Text>
          <Button variant="default" size="xs" mt="xs" onClick={() => set({ revision: start.revision })}>
            Keep my edits
          </Button>
        </Alert>
      )}
      <WithAside
        width="21rem"
        aside={
          <>
            {actions}
            <PreviewSummary preview={preview} />
          </>
        }
      >
        <form ref={form} key={discarded} onSubmit={(event) => event.preventDefault()}>
          <Stack gap="md">
            <Section title="Reason and date">
              <Group align="flex-start" gap="sm">
                <TextField
                  path="title"
                  label="Title"
                  required
                  flex="1 1 18rem"
                  placeholder="The change in a line"
                  value={draft.title}
                  onChange={(title = "") => set({ title })}
                />
                <TextField
                  path="effectiveFrom"
                  label="Effective from"
                  type="date"
                  required
                  max="2199-12-31"
                  value={draft.effectiveFrom}
                  onChange={(effectiveFrom = "") => set({ effectiveFrom })}
                />
              </Group>
              {draft.effectiveFrom && draft.effectiveFrom < today() && !isOnlyCurves && !isOnlyRegister && (
                <Text size="xs">
                  This date is in the past. A backdated change is always material, and revises the valuations
                  that it reaches. If they are closed, it restates them.
                </Text>
              )}
              {(reachesLater || draft.untilNextVersion) && (
                <Checkbox
                  label="End this change where the next version starts"
                  description="A later-dated version is already approved. Unless you tick this, the change is merged into that one too."
                  checked={draft.untilNextVersion ?? false}
                  onChange={({ target }) => set({ untilNextVersion: target.checked })}
                />
              )}
              {draft.endings?.map((sentence) => (
                <Text key={sentence} size="sm" className="prose">
                  {sentence}
                </Text>
              ))}
              <Textarea
                label="Rationale"
                required
                rows={2}
                resize="vertical"
                placeholder="Why it is needed, and on what evidence. Files can be attached once it is saved."
                error={problemAt(problems, "rationale")}
                value={draft.rationale}
                onChange={({ target }) => set({ rationale: target.value })}
              />
            </Section>
            <ChangeTabs draft={draft} change={change} />
            <DeclarationsEditor draft={draft} onChange={(register) => set({ register })} />
          </Stack>
        </form>
        <PreviewDetails preview={preview} />
      </WithAside>
    </ProblemScope>
  );
}
