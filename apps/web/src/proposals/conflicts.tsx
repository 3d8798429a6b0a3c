import { Paper, Radio, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction } from "@/api/use-action";
import { subjectName } from "@/versions/subject";
import { counted } from "@/figures/format";
import { ActionButton } from "@/forms/action-button";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { ConflictSide } from "@/generated/graphql";
import { Section } from "@/layout/page";
import { SideBySide } from "@/layout/side-by-side";
import { conflictValue } from "./conflict-value";
import { type Contents, objectionTo, type Proposal } from "./use-proposal";

/** A table's column may have any name, which says nothing of its unit. */
const sideText = (conflict: Contents["conflicts"][number], side: "base" | "ours" | "theirs"): string =>
  conflictValue(conflict.kind === "TABLE" ? "" : conflict.path, conflict[side]);

const RESOLVE = graphql(`
  mutation ResolveConflicts($id: ID!, $revision: Int!, $choices: [ConflictChoiceInput!]!) {
    resolveConflicts(id: $id, revision: $revision, choices: $choices) {
      id
    }
  }
`);

type Conflict = Contents["conflicts"][number];

/** With the version, so that a choice does not carry over to a later one that says something else. */
const idOf = ({ kind, key, version, path }: Conflict): string => [kind, key, version, path].join(" ");

export function Conflicts({
  proposal,
  conflicts,
}: {
  proposal: Proposal;
  conflicts: readonly Conflict[];
}): ReactNode {
  const resolve = useAction(RESOLVE, { done: "Resolved, in a new revision." });
  const [sides, setSides] = useState<Record<string, ConflictSide>>({});
  const choices = conflicts.flatMap((conflict) => {
    const side = sides[idOf(conflict)];
    return side ? [{ kind: conflict.kind, key: conflict.key, path: conflict.path, side }] : [];
  });
  const cannot = objectionTo(proposal, "REVISE");
  return (
    <Section
      title={`${counted(conflicts.length, "conflict")} with an approved change`}
      description="Another proposal changed the same places first. Everything else is merged. If you keep a later-dated version's side, this change ends on that date."
    >
      {conflicts.map((conflict) => (
        <Radio.Group
          key={idOf(conflict)}
          label={`${subjectName(conflict)}: ${conflict.label}`}
          value={sides[idOf(conflict)] ?? null}
          onChange={(side) => setSides({ ...sides, [idOf(conflict)]: side as ConflictSide })}
        >
          <SideBySide width="11rem" gap="0.5rem">
            <Side text={sideText(conflict, "base")}>
              <Text size="sm" c="dimmed">
                Before either change
              </Text>
            </Side>
            <Side text={sideText(conflict, "ours")}>
              <Radio value="OURS" label="Keep this proposal's" disabled={Boolean(cannot)} />
            </Side>
            <Side text={sideText(conflict, "theirs")}>
              <Radio value="THEIRS" label={`Keep version ${conflict.version}'s`} disabled={Boolean(cannot)} />
            </Side>
          </SideBySide>
        </Radio.Group>
      ))}
      <ActionButton
        w="fit-content"
        objection={cannot ?? (choices.length < conflicts.length && "Choose a side of every conflict first.")}
        loading={resolve.busy}
        onClick={() => resolve.run({ id: proposal.id, revision: proposal.revision, choices })}
      >
        Resolve
      </ActionButton>
      <FailureAlert failure={resolve.failure} />
    </Section>
  );
}

function Side({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
    <Paper withBorder radius="sm" p="xs" miw={0}>
      {children}
      <Text
        component="pre"
        size="sm"
        ff="inherit"
        mt={6}
        mah={220}
        tabIndex={text.includes("\n") ? 0 : undefined}
        className="prose figures"
        style={{ overflowY: "auto" }}
      >
        {text}
      </Text>
    </Paper>
  );
}
