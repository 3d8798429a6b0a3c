import { useQuery } from "@apollo/client/react";
import { Checkbox, Group, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { sectionName } from "@/figures/vocabulary";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { SubjectReviewsQuery } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { timeColumn } from "@/tables/time-column";
import type { Subject } from "@/versions/subject";
import { assumptionName } from "./assumption";
import { Judgements } from "./judgements";
import { RegisterTable } from "./register-table";

const REVIEWS = graphql(`
  query SubjectReviews($key: String!) {
    register(key: $key) {
      ...RegisterEntry
      version
      reviews {
        at
        proposalId
        signOff {
          version
          comment
          reviewerName
        }
      }
      judgements {
        ...Judgement
      }
    }
  }
`);

const SIGN_OFF = graphql(`
  mutation SignOffBasis($key: String!, $version: Int!, $comment: String!, $sections: [String!]) {
    signOffBasis(key: $key, version: $version, comment: $comment, sections: $sections) {
      key
    }
  }
`);

const SIGN_OFF_TABLE = graphql(`
  mutation SignOffTable($key: String!, $version: Int!, $comment: String!) {
    signOffTable(key: $key, version: $version, comment: $comment) {
      key
    }
  }
`);

type Entry = SubjectReviewsQuery["register"][number];

/** The register's entries for one basis or table, with their reviews and judgements. */
export function SubjectReviews({ subject }: { subject: Subject }): ReactNode {
  const query = useQuery(REVIEWS, { variables: { key: subject.key } });
  const { can } = useViewer();
  return (
    <Loaded query={query} keep>
      {({ register }) => {
        const entries = register.filter(({ kind }) => kind === subject.kind);
        const own = entries.filter(({ key }) => key === subject.key);
        const version = own[0]?.version;
        return (
          <>
            <Section
              title="In the register"
              description="An entry changes only by a proposal. An inherited section is reviewed under the basis that states it."
              actions={
                can("PROPOSE") && (
                  <ActionButton variant="default" size="xs" href="/proposals/new">
                    Propose a review or a new entry
                  </ActionButton>
                )
              }
            >
              <RegisterTable entries={entries} empty="It is not in use, so nothing is due." />
            </Section>
            <Section
              title="Reviews"
              description="A reviewer who did not write the version in force signs off what needs no change. A proposal counts only if it declares itself the review."
            >
              {can("REVIEW") && version != null && <SignOff {...{ subject, version }} entries={own} />}
              <Reviews entries={own} />
            </Section>
            <Judgements entries={own} />
          </>
        );
      }}
    </Loaded>
  );
}

function SignOff(props: { subject: Subject; version: number; entries: readonly Entry[] }): ReactNode {
  const { subject, version } = props;
  const done = "Signed off.";
  const [ofBasis, ofTable] = [useAction(SIGN_OFF, { done }), useAction(SIGN_OFF_TABLE, { done })];
  const [comment, setComment] = useState("");
  const [sections, setSections] = useState<string[]>([]);
  const stated = props.entries.flatMap(({ section }) => section ?? []);
  const isTable = subject.kind === "TABLE";

  async function signOff(): Promise<void> {
    const given = { key: subject.key, version, comment };
    if (!(await (isTable ? ofTable.run(given) : ofBasis.run({ ...given, sections })))) return;
    setComment("");
    setSections([]);
  }

  return (
    <>
      {!isTable && (
        <Checkbox.Group label="Sections that need no change" value={sections} onChange={setSections}>
          <Group gap="md" mt={4}>
            {stated.map((section) => (
              <Checkbox key={section} value={section} label={sectionName(section)} />
            ))}
          </Group>
        </Checkbox.Group>
      )}
      <Textarea
        label="What you reviewed, and why it still holds"
        rows={2}
        resize="vertical"
        value={comment}
        onChange={({ target }) => setComment(target.value)}
      />
      <ActionButton
        w="fit-content"
        objection={
          (!isTable && sections.length === 0 && "Tick the sections that you reviewed first.") ||
          (comment.trim() === "" && "Say what you reviewed first.")
        }
        loading={ofBasis.busy || ofTable.busy}
        onClick={signOff}
      >
        Sign off version {version}
      </ActionButton>
      <FailureAlert failure={ofBasis.failure ?? ofTable.failure} />
    </>
  );
}

/** A review of several sections is one row. Each commit has a time of its own, which tells reviews apart. */
function Reviews({ entries }: { entries: readonly Entry[] }): ReactNode {
  const reviews = new Map(entries.flatMap((entry) => entry.reviews).map((review) => [review.at, review]));
  return (
    <DataTable
      name="Reviews"
      rows={[...reviews.values()].toSorted((a, b) => b.at.localeCompare(a.at))}
      empty="There has been no review yet."
      columns={[
        timeColumn("When", "at"),
        {
          heading: "Of",
          value: ({ at }) =>
            entries
              .filter((entry) => entry.reviews.some((review) => review.at === at))
              .map((entry) => (entry.section ? sectionName(entry.section) : assumptionName(entry)))
              .join(", "),
        },
        {
          heading: "By",
          value: ({ signOff, proposalId }) => signOff?.reviewerName ?? `Proposal ${proposalId}`,
          render: ({ signOff, proposalId }) =>
            signOff?.reviewerName ?? (
              <TextLink href={`/proposals/${proposalId}`}>Proposal {proposalId}</TextLink>
            ),
        },
        { heading: "Version", value: ({ signOff }) => signOff?.version },
        { heading: "Why it holds", value: ({ signOff }) => signOff?.comment },
      ]}
    />
  );
}
