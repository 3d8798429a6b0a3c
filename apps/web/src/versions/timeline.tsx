import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDate, formatDateTime } from "@/figures/format";
import { Section, TextLink } from "@/layout/page";
import { useViewer } from "@/shell/viewer";
import { type Column, DataTable } from "@/tables/data-table";
import { spansOf } from "./clocks";
import classes from "./clocks.module.css";
import { RollbackButton } from "./rollback-button";
import { subjectPath } from "./subject";
import { standingOf, type Version, type Versioned } from "./version";

function VersionStatus({ subject, version }: { subject: Versioned; version: Version }): ReactNode {
  const standing = standingOf(subject, version);
  return (
    <Badge miw="max-content" color={{ "In force": "green", Scheduled: "blue", Superseded: "gray" }[standing]}>
      {standing}
    </Badge>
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
      value: (version) => standingOf(subject, version),
      render: (version) => <VersionStatus subject={subject} version={version} />,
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
      heading: "Restore",
      render: (version) =>
        standingOf(subject, version) === "Superseded" && <RollbackButton version={version} />,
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
  const dates = [...new Set(versions.map(({ effectiveFrom }) => effectiveFrom))].sort();
  return (
    <Section
      title="On both clocks"
      description="Read across for the date that you ask about, and down for when you ask. An approval adds a row, and never alters an earlier one."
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
            {versions.toReversed().map((approved) => (
              <tr key={approved.number}>
                <th scope="row">{formatDateTime(approved.approvedAt)}</th>
                {spansOf(versions.slice(0, approved.number), dates).map(({ number, dates: span }) => (
                  <td
                    key={number ?? 0}
                    colSpan={span}
                    data-version={number && (number === approved.number ? "new" : "earlier")}
                  >
                    {number && `Version ${number}`}
                    {number === approved.number &&
                      approved.effectiveFrom < approved.approvedAt.slice(0, 10) &&
                      ", backdated"}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
