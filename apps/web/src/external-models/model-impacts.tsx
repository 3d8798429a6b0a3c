import { useQuery } from "@apollo/client/react";
import { Badge, Button, Group, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { isUnfinished, usePolling } from "@/api/use-polling";
import { formatCents, formatMoney, formatPercentChange, relativeChange, signed } from "@/figures/format";
import { graphql } from "@/generated";
import type { ModelImpactFragment as ModelImpact } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { subjectPath } from "@/versions/subject";
import { EnterResults } from "./enter-results";
import { RunBadge, RunnerLine, RunTable } from "./runs";

graphql(`
  fragment ModelImpact on ExternalModelImpact {
    key
    status
    required
    measureNames
    runner {
      ...ModelRunner
    }
    runs {
      ...ModelRun
    }
    measures {
      name
      before
      after
      segments {
        name
        before
        after
      }
      attribution {
        change
        amount
      }
    }
  }
`);

const MODEL_IMPACTS = graphql(`
  query ModelImpacts($id: ID!) {
    proposal(id: $id) {
      status
      impact {
        id
        externalModels {
          ...ModelImpact
        }
      }
    }
  }
`);

/** Each external model's runs and figures, which can come hours after the rest. */
export function ModelImpacts({ proposalId }: { proposalId: string }): ReactNode {
  const query = useQuery(MODEL_IMPACTS, { variables: { id: proposalId } });
  const models = (query.data ?? query.previousData)?.proposal?.impact?.externalModels ?? [];
  usePolling(query, models.some(({ status }) => isUnfinished(status)) && 1500);
  if (models.length === 0 && !query.error) return null;
  return (
    <Loaded query={query} keep>
      {({ proposal }) =>
        proposal?.impact?.externalModels.map((model) => (
          <OneModel
            key={model.key}
            model={model}
            impactId={proposal.impact!.id}
            isOpen={proposal.status === "IN_REVIEW"}
          />
        ))
      }
    </Loaded>
  );
}

function OneModel({
  model,
  impactId,
  isOpen,
}: {
  model: ModelImpact;
  impactId: string;
  isOpen: boolean;
}): ReactNode {
  const { key, status, required, runner, runs, measures } = model;
  const [again, setAgain] = useState(false);
  const mayEnter = useViewer().can("PROPOSE") && isOpen && !runner;
  const runTable = (
    <RunTable
      name={`Runs of model ${key}`}
      runs={runs}
      nameOf={(run) => (run === runs[0] ? "Before" : run === runs.at(-1) ? "After" : `With ${run.change}`)}
    />
  );
  return (
    <Section
      title={`Model ${key}`}
      description={
        <>
          {required
            ? "Its figures are required, and set the quorum."
            : "Its figures are advisory: no approval waits for them or rests on them."}{" "}
          Basisbook does not check the arithmetic of{" "}
          <TextLink href={subjectPath({ kind: "EXTERNAL_MODEL", key })} underline="always">
            this model
          </TextLink>
          .
        </>
      }
      actions={
        <>
          <Badge variant="default" tt="none">
            {runner ? "Reported by a runner" : "Entered by a person"}
          </Badge>
          <RunBadge status={status} />
        </>
      }
    >
      {measures.length > 0 && <Figures model={model} />}
      {runner && status !== "SUCCEEDED" && <RunnerLine runner={runner} />}
      {status === "SUCCEEDED" ? (
        <details>
          <Text component="summary" size="xs" c="dimmed" display="list-item">
            Its {runs.length} runs
          </Text>
          {runTable}
        </details>
      ) : (
        runner && runTable
      )}
      {!runner && isUnfinished(status) && (
        <Text size="sm">
          It has no runner, so an actuary runs it on both sets of inputs and enters the results.
        </Text>
      )}
      {mayEnter && (again || status !== "SUCCEEDED") && (
        <EnterResults impactId={impactId} model={model} onEntered={() => setAgain(false)} />
      )}
      {mayEnter && !again && status === "SUCCEEDED" && (
        <Group>
          <Button variant="default" size="xs" onClick={() => setAgain(true)}>
            Enter other results
          </Button>
        </Group>
      )}
    </Section>
  );
}

function Figures({ model: { key, measures } }: { model: ModelImpact }): ReactNode {
  const format = measures.some(({ after }) => Math.abs(after) < 100_000) ? formatCents : formatMoney;
  const rows = [
    ...measures.map(({ name, before, after }) => ({ measure: name, of: "Total", before, after })),
    ...measures.flatMap(({ name: measure, segments }) =>
      segments.map(({ name, ...sides }) => ({ measure, of: name, ...sides })),
    ),
  ];
  const steps = measures[0]!.attribution.map(({ change }, at) => ({ change, at }));
  return (
    <>
      <DataTable
        name={`Figures of model ${key}`}
        rows={rows}
        sortable={false}
        maxHeight={360}
        columns={[
          { heading: "Measure", value: ({ measure }) => measure },
          { heading: "Of", value: ({ of }) => of },
          { heading: "Before", value: ({ before }) => before, format },
          { heading: "After", value: ({ after }) => after, format },
          {
            heading: "Change",
            value: ({ before, after }) => (before === null || after === null ? null : after - before),
            format: signed(format),
          },
          {
            heading: "%",
            value: ({ before, after }) => relativeChange(before, after),
            format: formatPercentChange,
          },
        ]}
      />
      {steps.length > 1 && (
        <DataTable
          name={`Model ${key}, step by step`}
          rows={steps}
          sortable={false}
          note="Each step is measured with those above it already made, so another order would share the total differently."
          columns={[
            { heading: "Step", value: ({ change }) => change.charAt(0).toUpperCase() + change.slice(1) },
            ...measures.map(({ name, attribution }) => ({
              heading: name,
              value: ({ at }: { at: number }) => attribution[at]!.amount,
              format: signed(format),
            })),
          ]}
        />
      )}
    </>
  );
}
