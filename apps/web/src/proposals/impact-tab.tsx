import { Alert, List, Paper, Text } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { areExternal, subjectPath } from "@/versions/subject";
import { ModelImpacts } from "@/external-models/model-impacts";
import { counted, formatDate, formatDateTime } from "@/figures/format";
import { ActionButton, DownloadButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { CheckFragment, ImpactFragment } from "@/generated/graphql";
import { DrillDown } from "@/impacts/drill-down";
import { Measurements } from "@/impacts/measurements";
import { RateCardEffect } from "@/impacts/rate-card-effect";
import { Headlines } from "@/impacts/reserve-impact";
import { NotMeasured } from "@/impacts/unmeasured";
import { JobProgress } from "@/layout/job-progress";
import { Facts, Section, TextLink } from "@/layout/page";
import { Empty, Loading } from "@/layout/states";
import { DraftImpact } from "@/trials/draft-impact";
import { isMeasuring } from "./measuring";
import { OPEN } from "./status-badge";
import { type Contents, objectionTo, obstacleIn, type Proposal } from "./use-proposal";

const RETRY = graphql(`
  mutation RetryImpact($id: ID!) {
    retryImpact(id: $id) {
      id
    }
  }
`);

interface Props {
  readonly proposal: Proposal;
  readonly contents: Contents;
}

/** A draft's figures come with the checks that were made of them. */
type MeasuredProps = Props & {
  readonly children: (impact: ImpactFragment, draftChecks?: readonly CheckFragment[]) => ReactNode;
};

/** External models' runs and figures, and then the rest of the impact. */
export function Measured(props: MeasuredProps): ReactNode {
  const { id, status, impact } = props.proposal;
  return (
    <>
      {impact && <ModelImpacts key={`${impact.id} ${status}`} proposalId={id} />}
      <WhenMeasured {...props} />
    </>
  );
}

/** The impact's progress, or why there is none, and then its figures. */
function WhenMeasured({ proposal, contents, children }: MeasuredProps): ReactNode {
  const retry = useAction(RETRY);
  const { id, impact } = proposal;
  const figures = (measured: ImpactFragment, draftChecks?: readonly CheckFragment[]): ReactNode => (
    <Fragment key={measured.id}>
      {!measured.statutory && !areExternal(contents.diffs) && (
        <Empty title="No reserves were measured">
          {contents.diffs.length === 0
            ? `It changes no rate or term.${contents.endings.length > 0 ? " What it takes out of use is not valued here." : ""}`
            : "There was no accepted portfolio, so the change is judged on its rate-card premiums."}
        </Empty>
      )}
      {children(measured, draftChecks)}
    </Fragment>
  );
  if (isMeasuring(proposal)) {
    return (
      <Paper withBorder p="md">
        <JobProgress
          label={
            areExternal(contents.changes) ? "Measuring the impact" : "Measuring the impact on every policy"
          }
          fraction={impact?.status === "RUNNING" ? impact.progress : null}
        />
      </Paper>
    );
  }
  if (!impact || impact.status === "CANCELLED") {
    if (!OPEN.includes(proposal.status))
      return <Empty title="Not measured">It was closed before its impact was known.</Empty>;
    return (
      <DraftImpact
        key={proposal.revision}
        id={id}
        revision={proposal.revision}
        obstacle={obstacleIn(contents)}
        external={areExternal(contents.diffs)}
      >
        {figures}
      </DraftImpact>
    );
  }
  if (impact.status === "FAILED") {
    return (
      <Alert color="red" title="The impact could not be measured, so this cannot be approved">
        <Text size="sm" className="prose" mb="xs">
          {impact.error}
        </Text>
        <ActionButton
          variant="default"
          size="xs"
          objection={objectionTo(proposal, "RETRY_IMPACT")}
          loading={retry.busy}
          onClick={() => retry.run({ id })}
        >
          Measure again
        </ActionButton>
        <FailureAlert failure={retry.failure} />
      </Alert>
    );
  }
  if (contents.impact?.id !== impact.id || contents.impact.status !== "SUCCEEDED") return <Loading />;
  return (
    <>
      {proposal.status === "CHANGES_REQUESTED" && (
        <Alert color="yellow">
          These figures were measured on {formatDateTime(contents.impact.finishedAt!)}, and leave out whatever
          has been approved since. They are measured again when the proposal is resubmitted.
        </Alert>
      )}
      {figures(contents.impact)}
    </>
  );
}

export function ImpactTab({ proposal, contents }: Props): ReactNode {
  const isSubmitted = ({ id }: ImpactFragment): boolean => id === proposal.impact?.id;
  return (
    <Measured proposal={proposal} contents={contents}>
      {(impact) => (
        <>
          {impact.statutory && (
            <>
              <Headlines impact={impact} />
              <DrillDown proposalId={proposal.id} impact={impact} />
            </>
          )}
          <NotMeasured unmeasured={impact.unmeasured} />
          {contents.diffs.length > 0 && !areExternal(contents.diffs) && (
            <RateCardEffect changes={impact.rateCard} />
          )}
          <Section
            title="What was measured"
            description={
              isSubmitted(impact)
                ? "If any of these inputs changes, the impact is measured again and its approvals are voided."
                : "If any of these inputs changes, the draft's figures are stale."
            }
            actions={
              isSubmitted(impact) && (
                <DownloadButton size="xs" href={`/exports/impacts/${impact.id}.xlsx`}>
                  The impact in Excel
                </DownloadButton>
              )
            }
          >
            <Measurements measurements={impact.measurements} hasWorkbook={isSubmitted(impact)} />
            <Facts
              facts={{
                Portfolios:
                  impact.portfolios.length === 0
                    ? "None"
                    : impact.portfolios.map(({ id, name, date, policyCount }) => (
                        <div key={id}>
                          <TextLink href={`/portfolios/${id}`} underline="always">
                            {name}
                          </TextLink>{" "}
                          at {formatDate(date)}, {counted(policyCount ?? 0, "row")}
                        </div>
                      )),
                Measured: impact.finishedAt && formatDateTime(impact.finishedAt),
                Engine: impact.engineVersion,
              }}
            />
            {impact.versions.length > 0 && (
              <Text size="sm">
                Starting from{" "}
                {impact.versions.map((version, index) => (
                  <Fragment key={index}>
                    {index > 0 && ", "}
                    <TextLink href={`${subjectPath(version)}?version=${version.number}`}>
                      {version.key} v{version.number}
                    </TextLink>
                  </Fragment>
                ))}
                .
              </Text>
            )}
            {impact.warnings.length > 0 && (
              <List size="xs" c="dimmed" aria-label="Limits of the methods">
                {impact.warnings.map((warning) => (
                  <List.Item key={warning}>{warning}</List.Item>
                ))}
              </List>
            )}
          </Section>
        </>
      )}
    </Measured>
  );
}
