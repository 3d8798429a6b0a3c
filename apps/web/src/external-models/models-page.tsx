"use client";

import { useQuery } from "@apollo/client/react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { formatDate, formatDateTime, today } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { DateField } from "@/forms/date-field";
import { TextField } from "@/forms/fields";
import { FormDialog } from "@/forms/form-dialog";
import { graphql } from "@/generated";
import type { ModelsQuery } from "@/generated/graphql";
import { Page, Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { proposePath, subjectPath } from "@/versions/subject";
import { MatchBadge } from "./reconciliations";
import { lastSeen } from "./runs";

const MODELS = graphql(`
  query Models($papers: Boolean!) {
    externalModels {
      key
      inForce {
        number
      }
      runner @include(if: $papers) {
        ...ModelRunner
      }
      runs @include(if: $papers) {
        status
      }
      lastReconciliation @include(if: $papers) {
        ...ModelReconciliation
      }
    }
    assumptionReleases {
      name
      asOf
      createdAt
    }
  }
`);

const CREATE_RELEASE = graphql(`
  mutation CreateRelease($name: String!, $asOf: Date) {
    createAssumptionRelease(name: $name, asOf: $asOf) {
      name
    }
  }
`);

type Model = ModelsQuery["externalModels"][number];

const runsThatAre = (heading: string, wanted: string): Column<Model> => ({
  heading,
  value: ({ runs }) => runs?.filter(({ status }) => status === wanted).length,
  format: String,
});

const COLUMNS: readonly Column<Model>[] = [
  {
    heading: "Model",
    value: ({ key }) => key,
    render: ({ key }) => <TextLink href={subjectPath({ kind: "EXTERNAL_MODEL", key })}>{key}</TextLink>,
  },
  { heading: "Version in force", value: ({ inForce }) => inForce?.number, format: String },
];

const WORKING_COLUMNS: readonly Column<Model>[] = [
  { heading: "Runner", value: ({ runner }) => (runner ? `${runner.name}, ${lastSeen(runner)}` : "None") },
  runsThatAre("Waiting", "QUEUED"),
  runsThatAre("Running", "RUNNING"),
  {
    heading: "Production",
    value: ({ lastReconciliation }) => lastReconciliation?.differenceCount,
    render: ({ lastReconciliation: last }) =>
      last ? <MatchBadge reconciliation={last} /> : "Never reconciled",
  },
];

export function ModelsPage(): ReactNode {
  const { can } = useViewer();
  const papers = can("READ_WORKING_PAPERS");
  const query = useQuery(MODELS, { variables: { papers } });
  const [releasing, setReleasing] = useState(false);
  return (
    <Page
      title="Models and releases"
      description="The engines that run outside Basisbook, and the sets of versions that they are given."
    >
      <Loaded query={query} keep>
        {({ externalModels, assumptionReleases }) => (
          <>
            <Section
              title="Models"
              actions={
                can("PROPOSE") && (
                  <>
                    <ActionButton
                      variant="default"
                      size="xs"
                      href={proposePath({ kind: "EXTERNAL_MODEL", key: "" })}
                    >
                      New model
                    </ActionButton>
                    <ActionButton variant="default" size="xs" href="/adopt">
                      Adopt a model&apos;s folder
                    </ActionButton>
                  </>
                )
              }
            >
              <DataTable
                name="Models"
                rows={externalModels}
                empty="There is no model yet. Adopting a model's input folder proposes it, with its tables."
                columns={papers ? [...COLUMNS, ...WORKING_COLUMNS] : COLUMNS}
              />
            </Section>
            <Section
              title="Releases"
              description="A release names, for good, every version in force on a date."
              actions={
                can("PROPOSE") && (
                  <ActionButton size="xs" onClick={() => setReleasing(true)}>
                    New release
                  </ActionButton>
                )
              }
            >
              <DataTable
                name="Releases"
                rows={assumptionReleases}
                empty="There is no release yet."
                columns={[
                  {
                    heading: "Release",
                    value: ({ name }) => name,
                    render: ({ name }) => (
                      <TextLink href={`/releases/${encodeURIComponent(name)}`}>{name}</TextLink>
                    ),
                  },
                  {
                    heading: "In force on",
                    value: ({ asOf }) => asOf,
                    render: ({ asOf }) => formatDate(asOf),
                  },
                  {
                    heading: "Made",
                    value: ({ createdAt }) => createdAt,
                    render: ({ createdAt }) => formatDateTime(createdAt),
                  },
                ]}
              />
            </Section>
          </>
        )}
      </Loaded>
      {releasing && <NewRelease onClose={() => setReleasing(false)} />}
    </Page>
  );
}

function NewRelease({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState<string>();
  const [asOf, setAsOf] = useState<string | undefined>(today());
  const create = useAction(CREATE_RELEASE, { done: "The release is made." });
  return (
    <FormDialog
      title="New release"
      submitLabel="Make the release"
      action={create}
      fields={["name", "asOf"]}
      onSubmit={async () => (await create.run({ name: name?.trim() ?? "", asOf })) && onClose()}
      onClose={onClose}
    >
      <TextField
        path="name"
        label="Name"
        description="Such as 2026Q1. A release cannot be changed or renamed."
        required
        data-autofocus
        value={name}
        onChange={setName}
      />
      <DateField path="asOf" label="Versions in force on" required value={asOf} onChange={setAsOf} />
    </FormDialog>
  );
}
