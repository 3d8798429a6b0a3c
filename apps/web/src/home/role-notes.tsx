import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Role } from "@/generated/graphql";
import { TextLink } from "@/layout/page";
import { useViewer } from "@/shell/viewer";

/** What each role comes here to do, and where. An administrator has a guide of their own. */
const NOTES: Partial<Record<Role, ReactNode>> = {
  ACTUARY: (
    <>
      You propose changes to <TextLink href="/bases">bases</TextLink> or to{" "}
      <TextLink href="/tables">your own model&apos;s tables</TextLink>,{" "}
      <TextLink href="/studies">study experience</TextLink>, and{" "}
      <TextLink href="/closes">close each quarter</TextLink>.
    </>
  ),
  REVIEWER: <>You approve proposals, accept portfolios and sign closes. Each comes here when it is ready.</>,
  CHIEF_ACTUARY: <>You review what others prepare, and a material change needs your approval.</>,
  AUDITOR: (
    <>
      You can read everything and change nothing. <TextLink href="/audit">The trail</TextLink> says who did
      what and when, and gives evidence packs to verify offline.
    </>
  ),
  READER: (
    <>
      You can <TextLink href="/premiums">quote a premium</TextLink> on the approved assumptions, here or{" "}
      <TextLink href="/api">through the API</TextLink>.
    </>
  ),
};

export function RoleNotes(): ReactNode {
  const notes = useViewer().roles.filter((role) => role in NOTES);
  return (
    notes.length > 0 && (
      <Text size="sm" c="dimmed">
        {notes.map((role) => (
          <span key={role}>{NOTES[role]} </span>
        ))}
      </Text>
    )
  );
}
