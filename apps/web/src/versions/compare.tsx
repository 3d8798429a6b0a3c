import { useQuery } from "@apollo/client/react";
import { Group } from "@mantine/core";
import type { ReactNode } from "react";
import { DiffView, Sentences } from "@/diffs/diff-view";
import { DownloadButton } from "@/forms/action-button";
import { ChoiceField } from "@/forms/fields";
import { graphql } from "@/generated";
import { Section } from "@/layout/page";
import { Empty, Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { type Subject, SUBJECT_KINDS, subjectPath } from "./subject";
import { versionChoices, type Versioned } from "./version";

const DIFF = graphql(`
  query VersionDiff(
    $key: String!
    $from: Int!
    $to: Int!
    $BASIS: Boolean! = false
    $PRODUCT: Boolean! = false
    $TABLE: Boolean! = false
    $CURVE: Boolean! = false
    $APPROVAL_POLICY: Boolean! = false
    $EXTERNAL_MODEL: Boolean! = false
  ) {
    BASIS: basis(key: $key) @include(if: $BASIS) {
      version(number: $to) {
        diff(from: $from) {
          ...Diff
        }
      }
    }
    PRODUCT: product(code: $key) @include(if: $PRODUCT) {
      version(number: $to) {
        diff(from: $from) {
          ...Diff
        }
      }
    }
    EXTERNAL_MODEL: externalModel(key: $key) @include(if: $EXTERNAL_MODEL) {
      version(number: $to) {
        diff(from: $from) {
          ...Diff
        }
      }
    }
    TABLE: assumptionTable(key: $key) @include(if: $TABLE) {
      version(number: $to) {
        diff(from: $from) {
          ...Diff
        }
      }
    }
    CURVE: curve(key: $key) @include(if: $CURVE) {
      version(number: $to) {
        diff(from: $from) {
          ...Diff
        }
      }
    }
    APPROVAL_POLICY: approvalPolicy @include(if: $APPROVAL_POLICY) {
      version(number: $to) {
        diff(from: $from) {
          ...Diff
        }
      }
    }
  }
`);

/** Any two versions of a subject. */
export function Compare({ subject }: { subject: Subject & Versioned }): ReactNode {
  const { kind, key, versions } = subject;
  const [from, setFrom] = useUrlState("from", String(versions.length - 1));
  const [to, setTo] = useUrlState("to", String(versions.length));
  const query = useQuery(DIFF, {
    variables: {
      key,
      from: Number(from),
      to: Number(to),
      [kind]: true,
    },
    skip: versions.length < 2,
  });
  if (versions.length < 2)
    return <Empty title="There is nothing to compare yet">It takes two approved versions.</Empty>;
  const choices = versionChoices(subject);
  return (
    <Section
      title="Compare two versions"
      actions={
        SUBJECT_KINDS[kind].downloads.includes("diff") && (
          <DownloadButton
            size="xs"
            href={`/exports${subjectPath(subject)}/diff.xlsx?${new URLSearchParams({ from, to })}`}
          >
            The diff in Excel
          </DownloadButton>
        )
      }
    >
      <Group gap="sm">
        <ChoiceField
          label="Before"
          choices={choices}
          value={from}
          onChange={(number) => setFrom(number ?? null)}
        />
        <ChoiceField
          label="After"
          choices={choices}
          value={to}
          onChange={(number) => setTo(number ?? null)}
        />
      </Group>
      <Loaded query={query}>
        {(byKind) => {
          const diff = byKind[kind]?.version?.diff;
          return diff ? (
            <>
              <Sentences diff={diff} />
              <DiffView name={diff.table ? key : "diff"} diff={diff} />
            </>
          ) : (
            <Empty title={`There is no version ${to}`} />
          );
        }}
      </Loaded>
    </Section>
  );
}
