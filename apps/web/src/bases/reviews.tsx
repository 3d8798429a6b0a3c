import { Badge, Group, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { counted, formatDate, formatDateTime } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { InventoryFragment as Inventory } from "@/generated/graphql";
import { Facts, Section } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import type { Subject } from "@/versions/subject";

graphql(`
  fragment Inventory on InventoryEntry {
    owner
    source
    products
    reviewEveryMonths
    lastReviewedAt
    nextReviewOn
    overdue
    signOffs {
      version
      comment
      reviewerName
      at
    }
  }
`);

const SIGN_OFF = graphql(`
  mutation SignOffBasis($key: String!, $version: Int!, $comment: String!) {
    signOffBasis(key: $key, version: $version, comment: $comment) {
      key
    }
  }
`);

const SIGN_OFF_TABLE = graphql(`
  mutation SignOffTable($key: String!, $version: Int!, $comment: String!) {
    signOffBasis: signOffTable(key: $key, version: $version, comment: $comment) {
      key
    }
  }
`);

export function NextReview({
  nextReviewOn,
  overdue,
}: Pick<Inventory, "nextReviewOn" | "overdue">): ReactNode {
  return (
    <Group component="span" gap={6} style={{ rowGap: 0 }}>
      {formatDate(nextReviewOn)}
      {overdue && (
        <Badge component="span" color="red" miw="max-content">
          Overdue
        </Badge>
      )}
    </Group>
  );
}

/** A basis's or a table's entry in the inventory, and the "reviewed, no change" sign-off of the version in force. */
export function Reviews({
  subject,
  usedBy,
  version,
  inventory,
}: {
  subject: Subject;
  usedBy: string;
  version?: number;
  inventory: Inventory;
}): ReactNode {
  const signOff = useAction(subject.kind === "TABLE" ? SIGN_OFF_TABLE : SIGN_OFF, { done: "Signed off." });
  const [comment, setComment] = useState("");
  const mayReview = useViewer().can("REVIEW");
  return (
    <>
      <Section
        title="In the inventory"
        description="The owner, the source and the interval change by proposal."
      >
        <Facts
          facts={{
            Owner: inventory.owner,
            Source: inventory.source ?? "Not given",
            "Used by": usedBy,
            "Reviewed every": counted(inventory.reviewEveryMonths, "month"),
            "Last review": formatDate(inventory.lastReviewedAt),
            "Next review": <NextReview {...inventory} />,
          }}
        />
      </Section>
      <Section
        title="Reviewed, no change"
        description="A reviewer who did not write the version in force records that it still holds. An approval counts as a review too."
      >
        {mayReview && version !== undefined && (
          <>
            <Textarea
              label="What you reviewed, and why it still holds"
              rows={2}
              resize="vertical"
              value={comment}
              onChange={({ target }) => setComment(target.value)}
            />
            <ActionButton
              w="fit-content"
              objection={comment.trim() === "" && "Say what you reviewed first."}
              loading={signOff.busy}
              onClick={async () =>
                (await signOff.run({ key: subject.key, version, comment })) && setComment("")
              }
            >
              Sign off version {version}
            </ActionButton>
            <FailureAlert failure={signOff.failure} />
          </>
        )}
        <DataTable
          name="Sign-offs"
          rows={inventory.signOffs}
          empty="There has been no sign-off yet."
          columns={[
            { heading: "When", value: ({ at }) => at, render: ({ at }) => formatDateTime(at) },
            { heading: "Reviewer", value: ({ reviewerName }) => reviewerName },
            { heading: "Version", value: (row) => row.version },
            { heading: "Comment", value: (row) => row.comment },
          ]}
        />
      </Section>
    </>
  );
}
