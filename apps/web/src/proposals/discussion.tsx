import { Button, Group, Paper, Stack, Text, Textarea } from "@mantine/core";
import { IconMessage } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { describeAddress } from "@/diffs/cell-change";
import { formatDateTime } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import type { ChangeDiffFragment, CommentInput } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { useAddress } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import type { Proposal } from "./use-proposal";

const ADD_COMMENT = graphql(`
  mutation AddComment($input: CommentInput!) {
    addComment(input: $input) {
      id
    }
  }
`);

type Comment = Proposal["comments"][number];

const openings = ({ comments }: Proposal): Comment[] => comments.filter(({ threadId }) => threadId === null);

const bringIntoView = (element: HTMLElement | null): void => element?.scrollIntoView({ block: "center" });

const pathToRate = ({ id }: Proposal, key: string, at: string): string =>
  `/proposals/${id}?${new URLSearchParams({ tab: "changes", key, at })}`;

export function Discussion({
  proposal,
  diffs,
}: {
  proposal: Proposal;
  diffs: readonly ChangeDiffFragment[];
}): ReactNode {
  function subjectOf({ key, address, revision }: Comment): ReactNode {
    if (!key || !address) return null;
    const words = diffs.flatMap(
      (change) => (change.key === key && describeAddress(change.diff, address)) || [],
    )[0];
    if (!words) return `On ${key}, ${address}, which this revision does not change`;
    return (
      <TextLink href={pathToRate(proposal, key, address)}>
        On {key}
        {revision !== proposal.revision && `, as revised since this comment`}: {words}
      </TextLink>
    );
  }
  return (
    <Section title="Discussion" description="To point at one rate, pick its cell under Changes.">
      {proposal.comments.length === 0 && (
        <Text size="sm" c="dimmed">
          Nobody has commented yet.
        </Text>
      )}
      {openings(proposal).map((first) => (
        <Thread key={first.id} proposal={proposal} first={first} subject={subjectOf(first)} />
      ))}
      <CommentForm label="New comment" input={{ proposalId: proposal.id }} />
    </Section>
  );
}

/** Links to the rates of one change that people have commented on. */
export function DiscussedRates({
  proposal,
  change,
}: {
  proposal: Proposal;
  change: ChangeDiffFragment;
}): ReactNode {
  const addresses = openings(proposal).flatMap(({ key, address }) => (key === change.key && address) || []);
  return [...new Set(addresses)].map((address) => {
    const words = describeAddress(change.diff, address);
    return (
      words && (
        <Group key={address} gap={6} wrap="nowrap" className="figures">
          <IconMessage size={15} role="img" aria-label="Discussed" style={{ flexShrink: 0 }} />
          <TextLink href={pathToRate(proposal, change.key, address)} size="xs" py={3}>
            {words}
          </TextLink>
        </Group>
      )
    );
  });
}

/** The threads about one rate or setting, and the way to start another. */
export function RateThreads({
  proposal,
  about,
}: {
  proposal: Proposal;
  about: { key: string; address: string };
}): ReactNode {
  return (
    <>
      {openings(proposal)
        .filter(({ key, address }) => key === about.key && address === about.address)
        .map((first) => (
          <Thread key={first.id} proposal={proposal} first={first} />
        ))}
      <CommentForm label="Comment on this" input={{ proposalId: proposal.id, ...about }} />
    </>
  );
}

function Thread({
  proposal,
  first,
  subject,
}: {
  proposal: Proposal;
  first: Comment;
  subject?: ReactNode;
}): ReactNode {
  const [replying, setReplying] = useState(false);
  const mayComment = useViewer().can("COMMENT");
  const linked = useAddress().get("comment");
  return (
    <Paper component="article" withBorder radius="sm" aria-label={`Thread started by ${first.authorName}`}>
      {subject && (
        <Text component="div" size="xs" px="sm" py={6} bg="var(--subtle)" className="figures prose">
          {subject}
        </Text>
      )}
      <Stack gap="xs" p="sm">
        {[first, ...proposal.comments.filter(({ threadId }) => threadId === first.id)].map(
          ({ id, authorName, at, revision, body }) => (
            <div
              key={id}
              ref={id === linked ? bringIntoView : undefined}
              style={
                id === first.id ? undefined : { borderLeft: "2px solid var(--line)", paddingLeft: "0.75rem" }
              }
            >
              <Text size="sm" fw={600}>
                {authorName}{" "}
                <Text span size="xs" c="dimmed" fw={400}>
                  {formatDateTime(at)}
                  {revision !== proposal.revision && `, on revision ${revision}`}
                </Text>
              </Text>
              <Text size="sm" className="prose" bg={id === linked ? "var(--subtle)" : undefined}>
                {body}
              </Text>
            </div>
          ),
        )}
        {replying ? (
          <CommentForm
            label="Your reply"
            input={{ proposalId: proposal.id, replyTo: first.id }}
            onClose={() => setReplying(false)}
          />
        ) : (
          mayComment && (
            <Button variant="subtle" size="compact-xs" w="fit-content" onClick={() => setReplying(true)}>
              Reply
            </Button>
          )
        )}
      </Stack>
    </Paper>
  );
}

function CommentForm({
  label,
  input,
  onClose,
}: {
  label: string;
  input: Omit<CommentInput, "body">;
  onClose?: () => void;
}): ReactNode {
  const [body, setBody] = useState("");
  const add = useAction(ADD_COMMENT);
  if (!useViewer().can("COMMENT")) return null;

  async function post(): Promise<void> {
    if (!(await add.run({ input: { ...input, body } }))) return;
    setBody("");
    onClose?.();
  }

  return (
    <Stack gap={6}>
      <Textarea
        label={label}
        rows={2}
        resize="vertical"
        autoFocus={onClose !== undefined}
        error={add.failure?.message}
        value={body}
        onChange={({ target }) => setBody(target.value)}
      />
      <Group gap="xs">
        <ActionButton
          size="xs"
          objection={body.trim() === "" && "Write the comment first."}
          loading={add.busy}
          onClick={post}
        >
          Post
        </ActionButton>
        {onClose && (
          <Button variant="default" size="xs" onClick={onClose}>
            Cancel
          </Button>
        )}
      </Group>
    </Stack>
  );
}
