import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted } from "@/figures/format";
import type { ChangeDiffFragment } from "@/generated/graphql";
import { subjectName } from "@/versions/subject";
import { Sentences } from "./diff-view";
import { gistOf } from "./gist";

interface Props {
  readonly diffs: readonly ChangeDiffFragment[];
  /** The proposal's own changes, which are shown already. */
  readonly stated: readonly ChangeDiffFragment[];
}

const wordsOf = (change: ChangeDiffFragment): string =>
  [subjectName(change), ...change.diff.sentences.map(({ text }) => text)].join("\n");

/** What a change does to each basis that inherits it. The sentences are folded, since they mostly repeat the parent's. */
export function DerivedChanges({ diffs, stated }: Props): ReactNode {
  const shown = new Set(stated.map(wordsOf));
  return diffs
    .filter((change) => change.diff.sentences.length > 0 && !shown.has(wordsOf(change)))
    .map((change) => (
      <details key={change.key}>
        <Text component="summary" size="sm" display="list-item" py={2}>
          <b>{subjectName(change)}</b>, with what it inherits:{" "}
          {change.from === null ? gistOf(change.diff) : counted(change.diff.sentences.length, "change")}
        </Text>
        <Sentences diff={change.diff} />
      </details>
    ));
}
