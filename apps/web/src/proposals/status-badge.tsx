import { Badge } from "@mantine/core";
import { IconArrowBackUp, IconCheck, IconEye, IconMinus, IconPencil, IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { sentenceCase } from "@/figures/format";
import type { ProposalStatus } from "@/generated/graphql";

const LOOKS = {
  DRAFT: ["gray", IconPencil],
  IN_REVIEW: ["blue", IconEye],
  CHANGES_REQUESTED: ["yellow", IconArrowBackUp],
  APPROVED: ["green", IconCheck],
  REJECTED: ["red", IconX],
  WITHDRAWN: ["gray", IconMinus],
} as const;

export const OPEN: ProposalStatus[] = ["DRAFT", "IN_REVIEW", "CHANGES_REQUESTED"];

export function StatusBadge({ status }: { status: ProposalStatus }): ReactNode {
  const [color, Icon] = LOOKS[status];
  return (
    <Badge color={color} miw="max-content" leftSection={<Icon size={12} aria-hidden />}>
      {sentenceCase(status)}
    </Badge>
  );
}
