import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { counted } from "@/figures/format";
import type { ChangeDiffFragment } from "@/generated/graphql";
import { subjectName } from "@/versions/subject";
import { Sentences } from "./diff-view";
import { gistOf } from "./gist";

/** What a change does to each basis that inherits it. The sentences are folded, since they mostly repeat the parent's. */
export function DerivedChanges({ diffs }: { diffs: readonly ChangeDiffFragment[] }): ReactNode {
  return diffs
    .filter(({ diff }) => diff.sentences.length > 0)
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
