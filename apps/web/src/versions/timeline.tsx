import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatDateTime } from "@/figures/format";
import { Section, TextLink } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { knownAt, spansOf } from "./clocks";
import classes from "./clocks.module.css";
import { EndingButton } from "./ending-button";
import { RollbackButton } from "./rollback-button";
import { subjectInSentence, subjectPath } from "./subject";
import { statusOf, type Version, type Versioned, type VersionStatus } from "./version";

const COLOURS: Partial<Record<VersionStatus, string>> = { "In force": "green", Scheduled: "blue" };

function StatusBadge({ status }: { status: VersionStatus }): ReactNode {
  return (
    <Badge miw="max-content" color={COLOURS[status] ?? "gray"}>
      {status}
    </Badge>
  );
}

function Undo({ status, version }: { status: VersionStatus; version: Version }): ReactNode {
  const { kind, key, number, effectiveFrom } = version;
  if (status !== "Scheduled") return status !== "In force" && <RollbackButton version={version} />;
  return (
    <EndingButton
      size="compact-xs"
      title={`Cancel version ${number} of ${subjectInSentence(version)}`}
      explanation={`What is in force the day before ${formatDate(effectiveFrom)} goes on, and the change is taken out of any later version too.`}
      ending={{ cancel: [{ kind, key, number }] }}
      date={effectiveFrom}
    >
      Cancel
    </EndingButton>
  );
}

/** The proposal behind a version, for those who may read it. */
export function MadeBy({
  version: { proposal, proposalId },
  brief,
}: {
  version: Version;
  brief?: boolean;
}): ReactNode {
  return (
    proposal && (
      <span className="prose">
        <TextLink href={`/proposals/${proposalId}`} underline="always">
          {proposal.title}
        </TextLink>{" "}
        <Text span size="xs" c="dimmed">
          by {proposal.authorNames.join(" and ")}
          {!brief && `, approved by ${proposal.quorum?.approvedBy.join(" and ")}`}
        </Text>
      </span>
    )
  );
}

export function Timeline({ subject }: { subject: Versioned }): ReactNode {
  const { can } = useViewer();
  const columns: (Column<Version> | false)[] = [
    {
      heading: "Version",
      value: ({ number }) => number,
      render: (version) => (
        <TextLink href={`${subjectPath(version)}?version=${version.number}`}>
          Version {version.number}
        </TextLink>
      ),
    },
    {
      heading: "Today",
      value: (version) => statusOf(subject, version),
      render: (version) => <StatusBadge status={statusOf(subject, version)} />,
    },
    {
      heading: "Effective from",
      value: ({ effectiveFrom }) => effectiveFrom,
      render: ({ effectiveFrom }) => formatDate(effectiveFrom),
    },
    {
      heading: "Approved",
      value: ({ approvedAt }) => approvedAt,
      render: ({ approvedAt }) => formatDateTime(approvedAt),
    },
    can("READ_WORKING_PAPERS") && {
      heading: "Proposal",
      value: ({ proposal }) => proposal?.title,
      render: (version) => (
        <div style={{ minWidth: "14rem" }}>
          <MadeBy version={version} />
        </div>
      ),
    },
    can("PROPOSE") && {
      heading: "Undo",
      render: (version) => <Undo status={statusOf(subject, version)} version={version} />,
    },
  ];
  return (
    <>
      <Section title="Versions" description="Nothing approved ever changes. A rollback is a new proposal.">
        <DataTable
          name="Versions"
          rows={subject.versions.toReversed()}
          columns={columns.filter((column) => column !== false)}
          sortable={false}
          empty="No version has been approved."
        />
      </Section>
      {subject.versions.length > 0 && <TwoClocks versions={subject.versions} />}
    </>
  );
}

function TwoClocks({ versions }: Pick<Versioned, "versions">): ReactNode {
  const approvals = versions.flatMap((version) => [version, ...(version.ending ? [version.ending] : [])]);
  const [dates, times] = (["effectiveFrom", "approvedAt"] as const).map((clock) =>
    [...new Set(approvals.map((each) => each[clock]))].sort(),
  ) as [string[], string[]];
  return (
    <Section
      title="On both clocks"
      description="Columns are effective dates, and each row shows what was known from one approval on. An approval adds a row, and never alters an earlier one."
    >
      <div
        style={{ overflowX: "auto" }}
        tabIndex={0}
        role="group"
        aria-label="The version in force, by effective date and by when it was known"
      >
        <table className={classes.clocks}>
          <thead>
            <tr>
              <th scope="col" style={{ paddingLeft: 0 }}>
                As known from
              </th>
              {dates.map((date) => (
                <th key={date} scope="col">
                  From {formatDate(date)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {times.toReversed().map((time) => (
              <tr key={time}>
                <th scope="row">{formatDateTime(time)}</th>
                {spansOf(knownAt(versions, time), dates).map(({ number, dates: span }, at) => {
                  const made =
                    number && versions[number - 1]!.approvedAt === time ? versions[number - 1] : undefined;
                  return (
                    <td key={at} colSpan={span} data-version={number && (made ? "new" : "earlier")}>
                      {number && `Version ${number}`}
                      {made && made.effectiveFrom < time.slice(0, 10) && ", backdated"}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
