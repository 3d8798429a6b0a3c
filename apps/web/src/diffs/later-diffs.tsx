import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate } from "@/figures/format";
import type { LaterDiffFragment } from "@/generated/graphql";
import { subjectName } from "@/versions/subject";
import { Sentences } from "./diff-view";

/** What a change does to the later-dated versions that it is merged into. */
export function LaterSentences({ diffs }: { diffs: readonly LaterDiffFragment[] }): ReactNode {
  return diffs.map((later) => (
    <div key={`${subjectName(later)} ${later.from}`}>
      <Text size="sm" mb={2}>
        <b>
          {subjectName(later)} from {formatDate(later.effectiveFrom)}
        </b>
        , merged forward into version {later.from}
      </Text>
      <Sentences diff={later.diff} />
    </div>
  ));
}
