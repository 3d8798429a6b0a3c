"use client";

import { useQuery } from "@apollo/client/react";
import type { ExternalModel, InputSource } from "@basisbook/review";
import { Code, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { usePolling } from "@/api/use-polling";
import { formatMoney, formatPercent } from "@/figures/format";
import { DownloadButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import { Facts, Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { type Subject, subjectName, subjectPath } from "@/versions/subject";
import { SubjectPage } from "@/versions/subject-page";
import { Production } from "./reconciliations";
import { RunnerLine, RunTable } from "./runs";

const MODEL = graphql(`
  query ExternalModel($key: String!, $papers: Boolean!) {
    externalModel(key: $key) {
      inForce {
        number
      }
      versions {
        ...Version
        document
      }
    }
  }
`);

const RUNS = graphql(`
  query ModelRuns($key: String!) {
    externalModel(key: $key) {
      runner {
        ...ModelRunner
      }
      runs {
        ...ModelRun
      }
    }
  }
`);

export function ModelPage(): ReactNode {
  const key = usePathName("key");
  const papers = useViewer().can("READ_WORKING_PAPERS");
  const query = useQuery(MODEL, { variables: { key, papers } });
  return (
    <Loaded query={query} keep>
      {({ externalModel: model }) => {
        const paths = [...new Set(model?.versions.flatMap(({ document }) => Object.keys(document.inputs)))];
        return (
          <SubjectPage
            subject={{ kind: "EXTERNAL_MODEL", key }}
            versioned={model}
            description="It runs outside Basisbook, on inputs that are governed here."
            label="Inputs and measures"
            tabs={[
              papers && { value: "runs", label: "Runs", content: <Runs modelKey={key} /> },
              papers && {
                value: "production",
                label: "Production",
                content: <Production modelKey={key} paths={paths} />,
              },
            ]}
          >
            {(version) => {
              const document = model?.versions.find(({ number }) => number === version?.number)?.document;
              return (
                document && (
                  <Document
                    modelKey={key}
                    model={document}
                    isInForce={version?.number === model?.inForce?.number}
                  />
                )
              );
            }}
          </SubjectPage>
        );
      }}
    </Loaded>
  );
}

const subjectOf = ({ table, basis }: InputSource): Subject =>
  table === undefined ? { kind: "BASIS", key: basis! } : { kind: "TABLE", key: table };

function ratesWords({ section, for: { attributes, ...policies } = {}, calendarYears }: InputSource): string {
  const whose = [...Object.values({ ...attributes, ...policies }), calendarYears?.join(" to ")]
    .filter(Boolean)
    .join(", ");
  return section ? `: final ${section} rates${whose && ` (${whose})`}` : "";
}

function Document({
  modelKey,
  model,
  isInForce,
}: {
  modelKey: string;
  model: ExternalModel;
  isInForce: boolean;
}): ReactNode {
  const measures = Object.entries(model.measures ?? {}).map(([name, limits]) => ({ name, ...limits }));
  const inputs = Object.entries(model.inputs).flatMap(([path, input]) =>
    input.sheets
      ? Object.entries(input.sheets).map(([sheet, source]) => ({ place: `${path}, sheet ${sheet}`, source }))
      : [{ place: path, source: input }],
  );
  return (
    <>
      <Section title="Measures">
        {measures.length > 0 && (
          <Facts
            facts={{
              Runner: model.runner ?? "None: an actuary enters results",
              Figures: model.required === false ? "Advisory" : "Required for approval",
            }}
            width="14rem"
          />
        )}
        <DataTable
          name="Measures"
          rows={measures}
          empty="This model reports no measures, so a change to its inputs is shown as not measured. Propose a change to add measures and a runner."
          note="A move in a total that reaches either limit is material. With neither, the approval policy's threshold for a total applies."
          columns={[
            { heading: "Measure", value: ({ name }) => name },
            { heading: "Threshold", value: ({ threshold }) => threshold, format: formatPercent },
            { heading: "Amount", value: ({ amount }) => amount, format: formatMoney },
          ]}
        />
      </Section>
      <Section
        title="Inputs"
        actions={
          isInForce && (
            <DownloadButton size="xs" href={`/exports/models/${encodeURIComponent(modelKey)}/inputs.zip`}>
              Today&apos;s inputs and manifest
            </DownloadButton>
          )
        }
      >
        <DataTable
          name="Inputs"
          rows={inputs}
          note={
            inputs.some(({ place }) => /\.fac$/i.test(place)) &&
            "Basisbook's .fac files have not been tried in Prophet."
          }
          columns={[
            { heading: "File", value: ({ place }) => place },
            {
              heading: "Holds",
              value: ({ source }) => subjectName(subjectOf(source)) + ratesWords(source),
              render: ({ source }) => (
                <>
                  <TextLink href={subjectPath(subjectOf(source))} underline="always">
                    {subjectName(subjectOf(source))}
                  </TextLink>
                  {ratesWords(source)}
                </>
              ),
            },
          ]}
        />
      </Section>
    </>
  );
}

function Runs({ modelKey }: { modelKey: string }): ReactNode {
  const query = useQuery(RUNS, { variables: { key: modelKey } });
  usePolling(query, 3000);
  return (
    <Loaded query={query} keep>
      {({ externalModel: model }) => (
        <Section
          title="Runs"
          description="Those that proposals are waiting for, and then the last 20 to end."
        >
          {model?.runner ? (
            <>
              <RunnerLine runner={model.runner} />
              {!model.runner.lastSeenAt && (
                <Text size="sm">
                  On the model&apos;s machine, with that account&apos;s token in BASISBOOK_TOKEN:{" "}
                  <Code>basisbook runner {modelKey} --watch PATH -- COMMAND</Code>
                </Text>
              )}
            </>
          ) : (
            <Text size="sm">
              It has no runner. Results are entered on the page of each proposal that needs them.
            </Text>
          )}
          <RunTable
            name="Runs"
            runs={model?.runs ?? []}
            nameOf={({ inputsHash }) => `Inputs ${inputsHash.slice(0, 12)}`}
          />
        </Section>
      )}
    </Loaded>
  );
}
