import { Code } from "@mantine/core";
import { formatDate, sentenceCase } from "@/figures/format";
import { graphql } from "@/generated";
import type { VersionRowFragment } from "@/generated/graphql";
import { TextLink } from "@/layout/page";
import type { Column } from "./data-table";
import { timeColumn } from "./time-column";
import { subjectPath } from "@/versions/subject";

graphql(`
  fragment VersionRow on Version {
    kind
    key
    number
    effectiveFrom
    approvedAt
    contentHash
  }
`);

export function versionPath({
  kind,
  key,
  number,
}: Pick<VersionRowFragment, "kind" | "key" | "number">): string {
  return `${subjectPath({ kind, key })}?version=${number}`;
}

/** For a list of the versions that some figures rest on. */
export const VERSION_COLUMNS: readonly Column<VersionRowFragment>[] = [
  { heading: "Kind", value: ({ kind }) => sentenceCase(kind) },
  {
    heading: "Name",
    value: ({ key }) => key,
    render: (version) => <TextLink href={versionPath(version)}>{version.key}</TextLink>,
  },
  { heading: "Version", value: ({ number }) => number, format: String },
  {
    heading: "Effective from",
    value: ({ effectiveFrom }) => effectiveFrom,
    render: ({ effectiveFrom }) => formatDate(effectiveFrom),
  },
  timeColumn("Approved", "approvedAt"),
  {
    heading: "Content hash",
    value: ({ contentHash }) => contentHash,
    render: ({ contentHash }) => <Code title={contentHash}>{contentHash.slice(0, 12)}</Code>,
  },
];
