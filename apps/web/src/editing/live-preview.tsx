import { useQuery } from "@apollo/client/react";
import type { Problem } from "@basisbook/calc";
import { Alert, Loader, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useMemo } from "react";
import { failureOf } from "@/api/failure";
import { ChangeDiffs, ChangeSentences } from "@/diffs/change-diffs";
import { DerivedChanges } from "@/diffs/derived-changes";
import { LaterSentences } from "@/diffs/later-diffs";
import { counted } from "@/figures/format";
import { ProblemList } from "@/forms/problems";
import { graphql } from "@/generated";
import type { PreviewProposalQuery, ProposalInput } from "@/generated/graphql";
import { RateCardEffect, RateCardSummary } from "@/impacts/rate-card-effect";
import { Section } from "@/layout/page";
import { Checks } from "@/proposals/checks";
import { type Draft, inputOf } from "./draft";
import { inWords, placedIn } from "./problem-words";
import { areExternal } from "@/versions/subject";

const PREVIEW = graphql(`
  query PreviewProposal($input: ProposalInput!) {
    previewProposal(input: $input) {
      conflicts {
        label
        path
      }
      laterDiffs {
        ...LaterDiff
      }
      diffs {
        ...ChangeDiff
        diff {
          table {
            ...TableDiffPage
          }
        }
      }
      derivedDiffs {
        ...ChangeDiff
      }
      checks {
        ...Check
      }
      rateCard {
        ...RateCardChange
      }
    }
  }
`);

const PAUSE_MS = 350;

interface Preview {
  readonly result?: PreviewProposalQuery["previewProposal"];
  /** Whether `result` is of an earlier state of the draft. */
  readonly behind: boolean;
  readonly problems: readonly Problem[];
  /** The same, with their places in words. Any other failure is among them. */
  readonly listed: readonly Problem[];
  /** Why the draft would be refused for review. */
  readonly objection?: string;
}

/** What the draft would do, asked for whenever its author pauses. */
export function usePreview(draft: Draft): Preview {
  const { effectiveFrom, changes, untilNextVersion, register } = draft;
  const typed = useMemo(
    (): ProposalInput | undefined =>
      (changes.length > 0 || register?.length) && effectiveFrom
        ? inputOf({ title: "", rationale: "", effectiveFrom, changes, untilNextVersion, register })
        : undefined,
    [effectiveFrom, changes, untilNextVersion, register],
  );
  const [input] = useDebouncedValue(typed, PAUSE_MS);
  const query = useQuery(PREVIEW, { variables: { input: input! }, skip: !input });
  if (!typed) return { behind: false, problems: [], listed: [] };

  const behind = query.loading || input !== typed;
  const failure = query.error && failureOf(query.error);
  const problems = (failure?.problems ?? []).map(inWords);
  const result = failure ? undefined : (query.data ?? query.previousData)?.previewProposal;
  const failed = result?.checks.filter(({ status }) => status === "FAILED").length;
  const objection =
    (problems.length > 0 && `Fix ${counted(problems.length, "problem")} first.`) ||
    (result?.conflicts.length && "It conflicts with an approved change. Save it, and resolve that first.") ||
    (failed && `${counted(failed, "check")} failed. Fix that first, or save it as a draft.`);
  return {
    result,
    behind,
    problems,
    listed:
      failure && problems.length === 0
        ? [{ path: "", message: failure.message }]
        : problems.map((problem) => placedIn(draft, problem)),
    objection: (!behind && objection) || undefined,
  };
}

export function PreviewSummary({ preview: { result, behind, listed } }: { preview: Preview }): ReactNode {
  return (
    <Section
      title="What it would do"
      actions={behind && <Loader size="xs" role="status" aria-busy aria-label="Updating" />}
    >
      {listed.length > 0 && (
        <>
          <Text size="sm" fw={600}>
            Still to fix
          </Text>
          <ProblemList problems={listed} />
        </>
      )}
      {!result && listed.length === 0 && (
        <Text size="sm" c="dimmed">
          The change, its checks and its effect on premiums appear here as you type.
        </Text>
      )}
      {result && (
        <>
          {result.conflicts.length > 0 && (
            <Alert color="yellow" title="It conflicts with an approved change">
              {result.conflicts.map(({ label }) => label).join("; ")}. Save it, and resolve that side by side.
            </Alert>
          )}
          <ChangeSentences diffs={result.diffs} />
          <DerivedChanges diffs={result.derivedDiffs} stated={result.diffs} />
          <LaterSentences diffs={result.laterDiffs} />
          {/* In a conflict the diff is against the edited version, and these would be against another. */}
          {result.conflicts.length === 0 && (
            <>
              {result.diffs.length > 0 && !areExternal(result.diffs) && (
                <RateCardSummary changes={result.rateCard} />
              )}
              <Checks checks={result.checks} brief />
            </>
          )}
          <Text size="xs" c="dimmed">
            {result.diffs.length === 0
              ? "It changes no rate or term."
              : areExternal(result.diffs)
                ? "Any model that has measures and reads these is run once you submit."
                : "Reserves are measured on the whole portfolio once you submit. To see them first, save a draft and measure it."}
          </Text>
        </>
      )}
    </Section>
  );
}

export function PreviewDetails({ preview: { result } }: { preview: Preview }): ReactNode {
  const diffs = result?.diffs.filter(({ diff }) => diff.sentences.length > 0) ?? [];
  return (
    result &&
    diffs.length > 0 && (
      <>
        <ChangeDiffs diffs={diffs} />
        {result.conflicts.length === 0 && !areExternal(diffs) && <RateCardEffect changes={result.rateCard} />}
      </>
    )
  );
}
