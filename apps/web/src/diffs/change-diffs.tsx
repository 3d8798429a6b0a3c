import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { subjectName, subjectPath } from "@/versions/subject";
import { counted } from "@/figures/format";
import type { ChangeDiffFragment } from "@/generated/graphql";
import { Section, TextLink } from "@/layout/page";
import { DiffView, Sentences } from "./diff-view";
import { gistOf } from "./gist";

const MAX_SENTENCES = 30;
const TABLES_UNFOLDED = 3;

/** Everything that a proposal changes, in sentences. When there are many, what is wholly new is folded. */
export function ChangeSentences({ diffs }: { diffs: readonly ChangeDiffFragment[] }): ReactNode {
  const many = diffs.flatMap(({ diff }) => diff.sentences).length > MAX_SENTENCES;
  const newTables = diffs.filter(({ diff }) => diff.table && !diff.table.beforeHash);
  const adopted = newTables.length > TABLES_UNFOLDED ? newTables : [];
  const each = diffs
    .filter((change) => !adopted.includes(change))
    .map((change) =>
      many && change.from === null ? (
        <details key={subjectName(change)}>
          <Text component="summary" size="sm" display="list-item" py={2}>
            <b>{subjectName(change)}</b> is new: {gistOf(change.diff) || change.diff.sentences[0]?.text}
          </Text>
          <Sentences diff={change.diff} />
        </details>
      ) : (
        <div key={subjectName(change)}>
          <Text size="sm" fw={600} mb={2}>
            {subjectName(change)}
          </Text>
          <Sentences diff={change.diff} />
        </div>
      ),
    );
  return (
    <>
      {each}
      {adopted.length > 0 && (
        <details>
          <Text component="summary" size="sm" display="list-item" py={2}>
            <b>{counted(adopted.length, "table")}</b> are new
          </Text>
          {adopted.map(({ key, diff }) => (
            <Text key={key} size="sm" className="prose">
              <b>{key}</b>: {diff.sentences.map(({ text }) => text).join("; ")}
            </Text>
          ))}
        </details>
      )}
    </>
  );
}

interface ChangeDiffsProps {
  readonly diffs: readonly ChangeDiffFragment[];
  /** What `from` counts. */
  readonly against?: "version" | "revision";
  readonly pointedAt?: { readonly key: string; readonly address: string };
  readonly discuss?: (key: string, address: string) => ReactNode;
  /** What goes under a change's sentences. */
  readonly discussed?: (change: ChangeDiffFragment) => ReactNode;
}

export function ChangeDiffs({
  diffs,
  against = "version",
  pointedAt,
  discuss,
  discussed,
}: ChangeDiffsProps): ReactNode {
  const folded = diffs.filter(({ diff }) => diff.table).length > TABLES_UNFOLDED;
  return diffs.map((change) => {
    const { key, from, diff } = change;
    const address = pointedAt?.key === key ? pointedAt.address : undefined;
    const version = (
      <TextLink href={`${subjectPath(change)}?version=${from}`} underline="always">
        version {from}
      </TextLink>
    );
    return (
      <Section
        key={subjectName(change)}
        title={subjectName(change)}
        description={
          from === null ? "New" : <>Against {against === "version" ? version : `revision ${from}`}</>
        }
      >
        <Sentences diff={diff} />
        {discussed?.(change)}
        <DiffView
          key={address}
          name={key}
          diff={diff}
          pointedAt={address}
          folded={folded}
          discuss={discuss && ((address) => discuss(key, address))}
        />
      </Section>
    );
  });
}
