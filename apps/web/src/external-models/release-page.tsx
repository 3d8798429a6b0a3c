"use client";

import { useQuery } from "@apollo/client/react";
import { Code, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatDateTime } from "@/figures/format";
import { DownloadButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import { Page, Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { usePathName } from "@/layout/use-path-name";
import { DataTable } from "@/tables/data-table";
import { VERSION_COLUMNS } from "@/tables/version-columns";
import { SUBJECT_KINDS } from "@/versions/subject";

const RELEASE = graphql(`
  query Release($name: String!) {
    assumptionRelease(name: $name) {
      name
      asOf
      createdAt
      contentHash
      versions {
        ...VersionRow
      }
    }
  }
`);

const LIST = SUBJECT_KINDS.EXTERNAL_MODEL.list;
const asArgument = (text: string): string => (text.includes(" ") ? `"${text}"` : text);

export function ReleasePage(): ReactNode {
  const query = useQuery(RELEASE, { variables: { name: usePathName("name") } });
  return (
    <Loaded query={query}>
      {({ assumptionRelease: release }) => {
        if (!release) {
          return (
            <Page title="Not found" parent={LIST}>
              <Empty title="There is no such release" />
            </Page>
          );
        }
        const { name, asOf, createdAt, contentHash, versions } = release;
        const models = versions.filter(({ kind }) => kind === "EXTERNAL_MODEL");
        return (
          <Page
            title={`Release ${name}`}
            parent={LIST}
            description={`In force on ${formatDate(asOf)}, as known on ${formatDateTime(createdAt)} · SHA-256 ${contentHash.slice(0, 16)}…`}
          >
            {models.length > 0 && (
              <Section
                title="Each model's inputs"
                description="In the model's own formats, with a manifest of versions and hashes."
              >
                {models.map(({ key }) => (
                  <Group key={key} gap="sm">
                    <DownloadButton
                      size="xs"
                      href={`/exports/models/${encodeURIComponent(key)}/inputs.zip?${new URLSearchParams({ release: name })}`}
                    >
                      Inputs of {key}
                    </DownloadButton>
                    <Code>
                      basisbook pull {asArgument(key)} --release {asArgument(name)} --out DIR
                    </Code>
                  </Group>
                ))}
              </Section>
            )}
            <Section title="Versions">
              <DataTable name={`Versions in release ${name}`} rows={versions} columns={VERSION_COLUMNS} />
            </Section>
          </Page>
        );
      }}
    </Loaded>
  );
}
