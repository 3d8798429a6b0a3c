import { Group, Stack, Text } from "@mantine/core";
import { IconCircleCheck, IconCircleDashed } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import type { Proposal } from "./use-proposal";

type Requirement = NonNullable<Proposal["quorum"]>["requirements"][number];

/** Each area that the proposal touches, with who has approved for it and who is still wanted. */
export function AreaRequirements({ proposal: { quorum, status } }: { proposal: Proposal }): ReactNode {
  const areas = quorum?.requirements.filter(({ area }) => area !== null) ?? [];
  if (areas.length === 0 || (status !== "IN_REVIEW" && status !== "APPROVED")) return null;
  return (
    <Stack gap="xs" role="list" aria-label="Approvals by area">
      {areas.map((requirement) => (
        <AreaLine key={requirement.area} {...requirement} />
      ))}
    </Stack>
  );
}

function AreaLine({
  area,
  group,
  approvals,
  needed,
  approvedBy,
  waitingFor,
  newMembers,
}: Requirement): ReactNode {
  const Icon = needed === 0 ? IconCircleCheck : IconCircleDashed;
  const joined = (counts: boolean): string =>
    newMembers
      .filter((member) => member.counts === counts)
      .map(({ name, since }) => `${name} (${formatDate(since)})`)
      .join(", ");
  return (
    <Group gap="xs" wrap="nowrap" align="flex-start" role="listitem">
      <Icon
        size={16}
        aria-hidden
        color={`var(--mantine-color-${needed === 0 ? "green-text" : "dimmed"})`}
        style={{ flexShrink: 0, marginTop: 2 }}
      />
      <div style={{ minWidth: 0 }}>
        <Text size="sm">
          <b>{area}</b>: {approvals - needed} of {approvals} from {group}
        </Text>
        <Text size="xs" c="dimmed">
          {approvedBy.length > 0 && `Approved by ${approvedBy.join(", ")}. `}
          {waitingFor.length > 0 && `Waiting for ${needed} of: ${waitingFor.join(", ")}. `}
          {joined(true) && `New to the group: ${joined(true)}. `}
          {joined(false) && `Joined after it was submitted, so not counted: ${joined(false)}.`}
        </Text>
        {waitingFor.length < needed && (
          <Text size="xs" c="var(--mantine-color-error)">
            Too few members can approve. Once an administrator has added more, an author must revise the
            proposal for them to count.
          </Text>
        )}
      </div>
    </Group>
  );
}
