import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, today } from "@/figures/format";
import { TextLink } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { EndingButton } from "./ending-button";
import { type Subject, SUBJECT_KINDS, subjectInSentence } from "./subject";
import type { Version, Versioned } from "./version";

type Ending = NonNullable<Version["ending"]>;

/** What takes the last of a subject's versions out of force, if anything does. */
export function retirementOf({ versions }: Versioned): Ending | undefined {
  if (versions.some(({ kind }) => SUBJECT_KINDS[kind].onlyKey)) return undefined;
  const endings = versions.flatMap(({ ending }) => ending ?? []);
  return endings.length === versions.length
    ? endings.toSorted((a, b) => a.approvedAt.localeCompare(b.approvedAt)).at(-1)
    : undefined;
}

export function RetiredNotice({
  retirement,
  children,
}: {
  retirement: Pick<Ending, "effectiveFrom" | "proposalId">;
  children: ReactNode;
}): ReactNode {
  const { effectiveFrom, proposalId } = retirement;
  return (
    <Alert
      color="gray"
      title={`${effectiveFrom > today() ? "To be retired" : "Retired"} from ${formatDate(effectiveFrom)}`}
    >
      {children}{" "}
      {useViewer().can("READ_WORKING_PAPERS") && (
        <TextLink href={`/proposals/${proposalId}`} underline="always" inherit>
          See proposal {proposalId}
        </TextLink>
      )}
    </Alert>
  );
}

export function RetireButton({ subject: { kind, key } }: { subject: Subject }): ReactNode {
  return (
    useViewer().can("PROPOSE") &&
    !SUBJECT_KINDS[kind].onlyKey && (
      <EndingButton
        title={`Retire ${subjectInSentence({ kind, key })}`}
        explanation="No version of it is in force from that date, or from the approval if that is later. Nothing may still use it."
        ending={{ retire: [{ kind, key }] }}
      >
        Retire
      </EndingButton>
    )
  );
}
