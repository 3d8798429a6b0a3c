import { useQuery } from "@apollo/client/react";
import { Alert, Badge, Button, List, Text } from "@mantine/core";
import { Fragment, type ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { type Folder, FolderDrop } from "@/assumption-tables/folder-drop";
import { counted, formatDate, formatDateTime } from "@/figures/format";
import { ChoiceField } from "@/forms/fields";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { ModelReconciliationFragment as Reconciliation } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { versionPath } from "@/tables/version-columns";
import type { Subject } from "@/versions/subject";

graphql(`
  fragment ModelReconciliation on ModelReconciliation {
    id
    release
    asOf
    matches
    differenceCount
    reconciledBy
    reconciledAt
  }
`);

const PRODUCTION = graphql(`
  query ModelProduction($key: String!) {
    assumptionReleases {
      name
    }
    externalModel(key: $key) {
      unseenInProduction {
        kind
        key
        number
      }
      reconciliations {
        ...ModelReconciliation
      }
    }
  }
`);

const FILES = graphql(`
  query ReconciledFiles($id: ID!) {
    modelReconciliation(id: $id) {
      ...ModelReconciliation
      files {
        path
        status
        differenceCount
        notes
        differences {
          sheet
          message
        }
      }
    }
  }
`);

const RECONCILE = graphql(`
  mutation ReconcileModel($input: ModelReconciliationInput!) {
    reconcileModel(input: $input) {
      id
    }
  }
`);

const VERSIONS_NAMED = 8;

export const against = ({ release, asOf }: Reconciliation): string =>
  release === null ? `the versions in force on ${formatDate(asOf)}` : `release ${release}`;

export function Unseen({ versions }: { versions: readonly (Subject & { number: number })[] }): ReactNode {
  return (
    <>
      {versions.slice(0, VERSIONS_NAMED).map((version, at) => (
        <Fragment key={at}>
          {at > 0 && ", "}
          <TextLink href={versionPath(version)} underline="always">
            {version.key} v{version.number}
          </TextLink>
        </Fragment>
      ))}
      {versions.length > VERSIONS_NAMED && ` and ${versions.length - VERSIONS_NAMED} more`}
    </>
  );
}

export function MatchBadge({
  reconciliation: { matches, differenceCount },
}: {
  reconciliation: Reconciliation;
}): ReactNode {
  return (
    <Badge color={matches ? "green" : "red"} miw="max-content">
      {matches ? "Matches" : counted(differenceCount, "difference")}
    </Badge>
  );
}

/** What production ran, against what was approved. `paths` are the inputs of any version. */
export function Production({ modelKey, paths }: { modelKey: string; paths: readonly string[] }): ReactNode {
  const query = useQuery(PRODUCTION, { variables: { key: modelKey } });
  const [chosen, choose] = useUrlState("reconciliation");
  const [release, setRelease] = useUrlState("release");
  const reconcile = useAction(RECONCILE);
  const mayReconcile = useViewer().can("PROPOSE");

  /** Files that were chosen one by one have no folders, so a name is enough where only one input has it. */
  function inputAt(path: string): string | undefined {
    const named = paths.filter((one) => one.split("/").at(-1) === path);
    return paths.includes(path) ? path : named.length === 1 ? named[0] : undefined;
  }

  async function send({ files: all }: Folder): Promise<void> {
    const files = all.flatMap(({ path, fileId }) => {
      const input = inputAt(path);
      const isOwn = input === path || !all.some((other) => other.path === input);
      return input && fileId && isOwn ? [{ path: input, fileId }] : [];
    });
    if (await reconcile.run({ input: { model: modelKey, release: release || null, files } })) choose(null);
  }

  return (
    <Loaded query={query} keep>
      {({ externalModel, assumptionReleases }) => {
        const { reconciliations = [], unseenInProduction = [] } = externalModel ?? {};
        const shown = chosen || reconciliations[0]?.id;
        return (
          <>
            {unseenInProduction.length > 0 && (
              <Alert color="yellow">
                Approved, and not yet seen in production: <Unseen versions={unseenInProduction} />.
              </Alert>
            )}
            {shown && <Findings id={shown} />}
            {mayReconcile && (
              <Section
                title="Reconcile"
                description={`Compares the files that production ran with those approved, cell by cell, and goes in the trail. So does basisbook reconcile.`}
              >
                <ChoiceField
                  label="Compare with"
                  none="The versions in force today"
                  choices={assumptionReleases.map(({ name }) => [name, `Release ${name}`] as const)}
                  value={release || undefined}
                  onChange={(name) => setRelease(name ?? null)}
                  maw="20rem"
                />
                <FolderDrop
                  only={(path) => inputAt(path) !== undefined}
                  hint="Or drop the folder that production read. Only the model's inputs are uploaded."
                  onUploaded={(folder) => void send(folder)}
                />
                {reconcile.busy && (
                  <Text size="sm" role="status">
                    Comparing…
                  </Text>
                )}
                <FailureAlert failure={reconcile.failure} />
              </Section>
            )}
            <Section title="Reconciliations">
              <DataTable
                name="Reconciliations"
                rows={reconciliations}
                empty="Production's files have never been reconciled."
                columns={[
                  {
                    heading: "When",
                    value: ({ reconciledAt }) => reconciledAt,
                    render: ({ reconciledAt }) => formatDateTime(reconciledAt),
                  },
                  { heading: "By", value: ({ reconciledBy }) => reconciledBy },
                  { heading: "With", value: against },
                  {
                    heading: "Outcome",
                    value: ({ differenceCount }) => differenceCount,
                    render: (one) => <MatchBadge reconciliation={one} />,
                  },
                  {
                    heading: "Files",
                    render: ({ id }) => (
                      <Button
                        variant="subtle"
                        size="compact-xs"
                        disabled={id === shown}
                        onClick={() => choose(id)}
                      >
                        Show
                      </Button>
                    ),
                  },
                ]}
              />
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}

function Findings({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useQuery(FILES, { variables: { id } })}>
      {({ modelReconciliation: one }) => {
        if (!one) return null;
        const notes = one.files.flatMap(({ path, status, notes }) =>
          (status === "EQUIVALENT" && notes.length === 0
            ? ["It is written differently, with the same value in every cell."]
            : notes
          ).map((note) => `${path}: ${note}`),
        );
        const rows = one.files.flatMap(({ path, differences, differenceCount }) => [
          ...differences.map(({ sheet, message }) => ({
            file: sheet === null ? path : `${path}, sheet ${sheet}`,
            message,
          })),
          ...(differenceCount > differences.length
            ? [
                {
                  file: path,
                  message: `And ${counted(differenceCount - differences.length, "more", "more")}.`,
                },
              ]
            : []),
        ]);
        return (
          <Section
            title="What production ran"
            description={`Compared with ${against(one)} by ${one.reconciledBy}, ${formatDateTime(one.reconciledAt)}.`}
            actions={<MatchBadge reconciliation={one} />}
          >
            <DataTable
              name="Differences from what was approved"
              rows={rows}
              maxHeight={420}
              empty={`Every cell of ${counted(one.files.length, "file")} has its approved value.`}
              columns={[
                { heading: "File", value: ({ file }) => file },
                { heading: "Difference", value: ({ message }) => message },
              ]}
            />
            {notes.length > 0 && (
              <List size="xs" aria-label="Notes">
                {notes.map((note) => (
                  <List.Item key={note}>{note}</List.Item>
                ))}
              </List>
            )}
          </Section>
        );
      }}
    </Loaded>
  );
}
