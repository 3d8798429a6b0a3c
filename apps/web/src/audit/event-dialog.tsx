import { useQuery } from "@apollo/client/react";
import { Code, Group, Modal, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted, formatDateTime, formatNumber } from "@/figures/format";
import { graphql } from "@/generated";
import { Facts, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useViewer } from "@/shell/viewer";

const EVENT = graphql(`
  query Event($sequence: Int!, $after: String!) {
    auditEvents(first: 1, after: $after) {
      nodes {
        at
        actorName
        action
        summary
        proposalId
        subjectId
        keys
        details
        hash
      }
    }
    inclusionProof(sequence: $sequence) {
      path
      checkpoint {
        size
        signedAt
      }
    }
  }
`);

export function EventDialog({ sequence, onClose }: { sequence: number; onClose: () => void }): ReactNode {
  const { can } = useViewer();
  const query = useQuery(EVENT, { variables: { sequence, after: String(sequence - 1) } });
  return (
    <Modal opened size="xl" title={`Event ${sequence}`} onClose={onClose}>
      <Loaded query={query}>
        {({ auditEvents, inclusionProof: { path, checkpoint } }) =>
          auditEvents.nodes.map((event) => (
            <Stack key={event.hash} gap="sm">
              <Text className="prose">{event.summary}</Text>
              <Facts
                facts={{
                  When: formatDateTime(event.at),
                  Who: event.actorName,
                  Action: event.action,
                  Touches: event.keys.join(", ") || null,
                }}
              />
              <Code block className="prose">
                {JSON.stringify(event.details, null, 2)}
              </Code>
              <Text size="xs" c="dimmed" className="prose">
                Its hash is {event.hash}. A proof of {counted(path.length, "hash", "hashes")} leads from it to
                the checkpoint of {formatNumber(checkpoint.size)} events, signed on{" "}
                {formatDateTime(checkpoint.signedAt)}.
              </Text>
              <Group gap="md" fz="sm">
                {event.proposalId && (
                  <TextLink href={`/audit?proposalId=${event.proposalId}`}>
                    Every event of this proposal
                  </TextLink>
                )}
                {event.subjectId && (
                  <TextLink href={`/audit?subjectId=${encodeURIComponent(event.subjectId)}`}>
                    Every event on this subject
                  </TextLink>
                )}
                {can("READ_APPROVED_FIGURES") && (
                  <TextLink href={`/audit?tab=in-force&asOf=${event.at.slice(0, 10)}&knownAt=${event.at}`}>
                    What was in force then
                  </TextLink>
                )}
              </Group>
            </Stack>
          ))
        }
      </Loaded>
    </Modal>
  );
}
