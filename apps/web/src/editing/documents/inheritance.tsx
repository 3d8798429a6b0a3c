import { useQuery } from "@apollo/client/react";
import type { BasisDocument } from "@basisbook/calc";
import { Badge, Button, Group, Paper, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sectionName } from "@/figures/vocabulary";
import { ConfirmButton } from "@/forms/confirm-button";
import { OtherProblems, ProblemScope } from "@/forms/problems";
import { useCatalogue } from "../catalogue";
import { BASIS } from "../starting-point";
import type { Unfinished } from "./editable";

/** A parent as the draft would leave it: the draft's own edit of it, or else its version on the draft's date. */
export function useParent(key: string | undefined): Unfinished<BasisDocument> | undefined {
  const { changes, date } = useCatalogue();
  const drafted = changes.find((change) => change.kind === "BASIS" && change.key === key)?.document;
  const { data } = useQuery(BASIS, {
    variables: { key: key ?? "", asOf: date || null },
    skip: !key || !!drafted,
  });
  return key ? (drafted ?? (data?.subject?.inForce ?? data?.subject?.first)?.document) : undefined;
}

interface SectionProps {
  readonly section: string;
  readonly parentKey: string;
  readonly children: ReactNode;
}

/** What the parent says in a section that a derived basis leaves to it. */
export function Inherited({
  section,
  parentKey,
  onState,
  children,
}: SectionProps & { onState?: () => void }): ReactNode {
  const name = sectionName(section);
  return (
    <Paper withBorder radius="sm" p="sm" bg="var(--subtle)" role="group" aria-label={`${name}, inherited`}>
      <Stack gap={6}>
        <Group gap="xs">
          <Text size="sm" fw={600}>
            {name}
          </Text>
          <Badge>Inherited from {parentKey}</Badge>
          {onState && (
            <Button
              variant="default"
              size="compact-xs"
              ml="auto"
              aria-label={`State it here: ${name}`}
              onClick={onState}
            >
              State it here
            </Button>
          )}
        </Group>
        <Text component="div" size="sm" className="prose">
          {children}
        </Text>
        <ProblemScope path={section}>
          <OtherProblems />
        </ProblemScope>
      </Stack>
    </Paper>
  );
}

/** The form of a section that a derived basis states for itself. */
export function Stated({
  section,
  parentKey,
  onInherit,
  children,
}: SectionProps & { onInherit: () => void }): ReactNode {
  const name = sectionName(section).toLowerCase();
  return (
    <Stack gap="xs">
      <Group gap="xs">
        <Text size="xs">
          This basis states its own {name}, and does not follow {parentKey} there.
        </Text>
        <ConfirmButton
          variant="subtle"
          size="compact-xs"
          question={`Inherit the ${name} from ${parentKey}?`}
          consequence="What this basis states there will be taken out of the draft."
          onConfirm={onInherit}
        >
          {`Inherit the ${name}`}
        </ConfirmButton>
      </Group>
      {children}
    </Stack>
  );
}
