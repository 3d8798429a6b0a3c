import { Group, Paper, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ActionButton, DownloadButton } from "@/forms/action-button";
import { ChoiceField } from "@/forms/fields";
import { Page } from "@/layout/page";
import { Empty } from "@/layout/states";
import { type Tab, UrlTabs } from "@/layout/url-tabs";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { Compare } from "./compare";
import { RetireButton, RetiredNotice, retirementOf } from "./retirement";
import { proposePath, type Subject, SUBJECT_KINDS, subjectName, subjectPath } from "./subject";
import { MadeBy, Timeline } from "./timeline";
import { type Version, versionChoices, type Versioned } from "./version";

interface SubjectPageProps {
  readonly subject: Subject;
  /** Nothing, where there is no such subject. */
  readonly versioned: Versioned | null | undefined;
  readonly description?: ReactNode;
  readonly notice?: ReactNode;
  /** In place of the button that opens the editor. */
  readonly propose?: ReactNode;
  /** The first tab: what the chosen version says. The approval policy can have none. */
  readonly label: string;
  readonly children: (version: Version | undefined) => ReactNode;
  readonly tabs?: readonly (Tab | false)[];
}

/** What the pages of every kind of subject share. */
export function SubjectPage({
  subject,
  versioned,
  description,
  notice,
  propose,
  label,
  children,
  tabs = [],
}: SubjectPageProps): ReactNode {
  const { can } = useViewer();
  const [chosen, choose] = useUrlState("version");
  const { list, downloads } = SUBJECT_KINDS[subject.kind];
  if (!versioned) {
    return (
      <Page title="Not found" parent={list}>
        <Empty title={`${subjectName(subject)} has no approved version`} />
      </Page>
    );
  }
  const retirement = retirementOf(versioned);
  const number =
    Number(chosen) || (versioned.inForce?.number ?? (retirement ? versioned.versions.length : 1));
  const version = versioned.versions.find((each) => each.number === number);

  const picker = versioned.versions.length > 0 && (
    <Paper withBorder p="sm">
      <Group gap="sm">
        <ChoiceField
          aria-label="Version"
          choices={versionChoices(versioned)}
          value={String(number)}
          onChange={(next) => choose(next ?? null)}
        />
        {version && (
          <>
            <Text size="sm" flex="1 1 16rem">
              <MadeBy version={version} />
              <Text span display="block" size="xs" c="dimmed" title={version.contentHash}>
                SHA-256 {version.contentHash.slice(0, 16)}…
              </Text>
            </Text>
            {downloads.includes("zip") && (
              <DownloadButton size="xs" href={`/exports${subjectPath(subject)}/${number}.zip`}>
                YAML with its tables
              </DownloadButton>
            )}
          </>
        )}
      </Group>
    </Paper>
  );

  return (
    <Page
      amounts={["BASIS", "PRODUCT", "APPROVAL_POLICY"].includes(subject.kind)}
      title={subjectName(subject)}
      parent={list}
      description={description}
      actions={
        <>
          {can("READ_WORKING_PAPERS") && (
            <ActionButton variant="default" href={`/proposals?key=${encodeURIComponent(subject.key)}`}>
              Its proposals
            </ActionButton>
          )}
          {!retirement && <RetireButton subject={subject} />}
          {can("PROPOSE") &&
            (!retirement || versioned.inForce) &&
            (propose ?? <ActionButton href={proposePath(subject)}>Propose a change</ActionButton>)}
        </>
      }
    >
      {retirement && (
        <RetiredNotice retirement={retirement}>
          Its history is kept, and a rollback to any version brings it back.
        </RetiredNotice>
      )}
      {notice}
      <UrlTabs
        label={subjectName(subject)}
        tabs={[
          {
            value: "version",
            label,
            content: (
              <>
                {picker}
                {version || !picker ? children(version) : <Empty title={`There is no version ${number}`} />}
              </>
            ),
          },
          {
            value: "history",
            label: "History",
            count: versioned.versions.length,
            content: <Timeline subject={versioned} />,
          },
          { value: "compare", label: "Compare", content: <Compare subject={{ ...versioned, ...subject }} /> },
          ...tabs,
        ]}
      />
    </Page>
  );
}
