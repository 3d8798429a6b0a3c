import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { LaterSentences } from "@/diffs/later-diffs";
import { areExternal, subjectName } from "@/versions/subject";
import { ChangeSentences } from "@/diffs/change-diffs";
import { DerivedChanges } from "@/diffs/derived-changes";
import { formatDate } from "@/figures/format";
import type { ImpactFragment } from "@/generated/graphql";
import { RateCardSummary } from "@/impacts/rate-card-effect";
import { Headlines, Waterfalls } from "@/impacts/reserve-impact";
import { Parts } from "@/impacts/parts";
import { EarlierSteps, LaterDates } from "@/impacts/timeline";
import { NotMeasured } from "@/impacts/unmeasured";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { Declarations } from "@/register/declarations";
import { StudyPanel } from "@/studies/study-panel";
import { Checks } from "./checks";
import { Measured } from "./impact-tab";
import type { Contents, Proposal } from "./use-proposal";

/** What a reviewer reads first: the change in sentences, why, and what it does. */
export function Summary({ proposal, contents }: { proposal: Proposal; contents: Contents }): ReactNode {
  const { diffs, laterDiffs, endings, changes, checks, impact } = contents;
  const premiums = ({ rateCard }: ImpactFragment): ReactNode =>
    diffs.length > 0 &&
    !areExternal(diffs) && (
      <Section title="Premiums">
        <RateCardSummary changes={rateCard} />
      </Section>
    );
  return (
    <>
      <Section title="What changes">
        {endings.map(({ description }) => (
          <Text key={description} size="sm" fw={600} className="prose">
            {description}
          </Text>
        ))}
        <ChangeSentences diffs={diffs} />
        <DerivedChanges diffs={contents.derivedDiffs} stated={diffs} />
        <LaterSentences diffs={laterDiffs} />
        <Declarations register={contents.register} />
        {changes.map(({ kind, key, basedOn }) => {
          const change = diffs.find((each) => each.kind === kind && each.key === key);
          const name = subjectName({ kind, key });
          return (
            basedOn !== null &&
            change?.from != null &&
            change.from !== basedOn && (
              <Text key={name} size="xs" c="dimmed">
                {name} was written on version {basedOn}, and has been merged with version {change.from}.
              </Text>
            )
          );
        })}
        {endings.length === 0 &&
          diffs.length > 0 &&
          diffs.every(({ diff }) => diff.sentences.length === 0) && (
            <Text size="sm">
              No rate or term changes. Approval puts these in force from {formatDate(proposal.effectiveFrom)}.
            </Text>
          )}
        <div>
          <Text size="sm" fw={600} mb={2}>
            Why
          </Text>
          <Text size="sm" className="prose" maw="48rem">
            {proposal.rationale}
          </Text>
        </div>
      </Section>
      <Measured proposal={proposal} contents={contents}>
        {(measured, draftChecks) => (
          <>
            {measured.statutory && <Headlines impact={measured} />}
            <NotMeasured unmeasured={measured.unmeasured} />
            {measured.statutory && <Waterfalls impact={measured} />}
            <Parts parts={measured.parts} />
            <LaterDates impact={measured} />
            <EarlierSteps impact={measured} />
            {draftChecks && (
              <SideBySide width="20rem" gap="1rem">
                {premiums(measured)}
                <Section title="Checks on these figures">
                  <Checks
                    checks={draftChecks.filter(({ name }) => !checks.some((one) => one.name === name))}
                  />
                </Section>
              </SideBySide>
            )}
          </>
        )}
      </Measured>
      <StudyPanel key={proposal.revision} proposalId={proposal.id} />
      <SideBySide width="20rem" gap="1rem">
        {impact?.status === "SUCCEEDED" && premiums(impact)}
        {checks.length > 0 && (
          <Section
            title="Checks"
            description={
              impact?.status !== "SUCCEEDED" &&
              "These need no valuation. The rest are made when it is measured."
            }
          >
            <Checks checks={checks} brief />
          </Section>
        )}
      </SideBySide>
    </>
  );
}
