import { useQuery } from "@apollo/client/react";
import { Alert, Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatDateTime } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { CheckFragment, ImpactFragment } from "@/generated/graphql";
import { JobProgress } from "@/layout/job-progress";
import { Empty, Loaded } from "@/layout/states";
import { Warnings } from "@/layout/warnings";
import { useViewer } from "@/shell/viewer";
import { Stale } from "./stale";

const STATE = graphql(`
  query DraftImpactState($id: ID!) {
    proposal(id: $id) {
      draftImpact {
        stale
        notMeasured
        impact {
          id
          revision
          status
          progress
          error
          finishedAt
        }
      }
    }
  }
`);

const FIGURES = graphql(`
  query DraftImpactFigures($id: ID!) {
    proposal(id: $id) {
      draftImpact {
        checks {
          ...Check
        }
        impact {
          ...Impact
        }
      }
    }
  }
`);

const MEASURE = graphql(`
  mutation MeasureDraft($id: ID!, $revision: Int!) {
    measureDraft(id: $id, revision: $revision) {
      id
    }
  }
`);

interface Props {
  readonly id: string;
  readonly revision: number;
  /** Why it cannot be measured now. */
  readonly obstacle: string | false;
  /** Whether only other engines read what it changes. */
  readonly external: boolean;
  readonly children: (impact: ImpactFragment, checks: readonly CheckFragment[]) => ReactNode;
}

/** Offers to measure a proposal that is not in review, and shows what that found. */
export function DraftImpact({ id, revision, obstacle, external, children }: Props): ReactNode {
  const state = useQuery(STATE, { variables: { id } });
  const measuring = isUnfinished((state.data ?? state.previousData)?.proposal?.draftImpact?.impact.status);
  usePolling(state, measuring ? 700 : 8000);
  const measure = useAction(MEASURE);
  const mayMeasure = useViewer().can("RUN_CALCULATIONS");
  const button = (label: string): ReactNode =>
    mayMeasure && (
      <>
        <ActionButton
          variant="default"
          objection={obstacle}
          loading={measure.busy}
          onClick={() => measure.run({ id, revision })}
        >
          {label}
        </ActionButton>
        <FailureAlert failure={measure.failure} />
      </>
    );

  return (
    <Loaded query={state} keep>
      {({ proposal }) => {
        const draft = proposal?.draftImpact;
        if (!draft || draft.impact.status === "CANCELLED") {
          return (
            <Empty title="Not measured" action={!external && button("Measure the draft")}>
              {external
                ? "Any model that has measures and reads these is run once the proposal is submitted."
                : "A draft can be measured on the whole portfolio without asking anyone for a review. Submitting then reuses the result."}
            </Empty>
          );
        }
        const { stale, notMeasured, impact } = draft;
        if (isUnfinished(impact.status)) {
          return (
            <Paper withBorder p="md">
              <JobProgress
                label="Measuring the draft on every policy"
                fraction={impact.status === "RUNNING" ? impact.progress : null}
              />
            </Paper>
          );
        }
        if (impact.status === "FAILED") {
          return (
            <Alert color="red" title={`Revision ${impact.revision} could not be measured`}>
              <Text size="sm" className="prose" mb="xs">
                {impact.error}
              </Text>
              {button("Measure again")}
            </Alert>
          );
        }
        const when = `Revision ${impact.revision} was measured on ${formatDateTime(impact.finishedAt!)}.`;
        return (
          <>
            {stale ? (
              <Stale why={`${when} ${stale}`}>{button("Measure again")}</Stale>
            ) : (
              <Warnings
                calm
                title="These are a draft's figures"
                warnings={[`${when} Nobody can approve them until it is submitted.`]}
              />
            )}
            <Warnings title="Left out of these figures" warnings={notMeasured} />
            <Figures key={impact.id} id={id} judged={!stale && notMeasured.length === 0}>
              {children}
            </Figures>
          </>
        );
      }}
    </Loaded>
  );
}

function Figures({ id, judged, children }: Pick<Props, "id" | "children"> & { judged: boolean }): ReactNode {
  return (
    <Loaded query={useQuery(FIGURES, { variables: { id } })}>
      {({ proposal }) => {
        const impact = proposal?.draftImpact?.impact;
        return (
          impact?.materiality && (
            <>
              {judged && <Warnings calm title="It would be material" warnings={impact.materiality.reasons} />}
              {children(impact, proposal!.draftImpact!.checks)}
            </>
          )
        );
      }}
    </Loaded>
  );
}
