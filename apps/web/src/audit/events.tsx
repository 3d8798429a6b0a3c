import { useQuery } from "@apollo/client/react";
import { Anchor, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { DownloadButton } from "@/forms/action-button";
import { graphql } from "@/generated";
import { Section, TextLink } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { useViewer } from "@/shell/viewer";
import { DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { timeColumn } from "@/tables/time-column";
import { EventDialog } from "./event-dialog";
import { actionInWords, EventFilters, useEventFilter } from "./event-filters";

const EVENTS = graphql(`
  query Events($filter: AuditEventFilter, $after: String) {
    auditEvents(first: 50, after: $after, filter: $filter, newestFirst: true) {
      nodes {
        sequence
        at
        actorName
        action
        summary
        proposalId
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export function Events(): ReactNode {
  const { can } = useViewer();
  const filter = useEventFilter();
  const [after] = useUrlState("after");
  const [open, setOpen] = useUrlState("event");
  const query = useQuery(EVENTS, { variables: { filter, after: after || null } });
  const search = new URLSearchParams(filter);

  return (
    <Section
      title="Events"
      description="Newest first. The downloads hold every event that matches the filters."
      actions={
        <Group gap="xs">
          <DownloadButton size="xs" href={`/exports/audit.xlsx?${search}`}>
            Excel
          </DownloadButton>
          <DownloadButton size="xs" href={`/exports/audit.csv?${search}`}>
            CSV
          </DownloadButton>
        </Group>
      }
    >
      <EventFilters />
      <Loaded query={query} keep>
        {({ auditEvents }) => (
          <>
            <DataTable
              name="Events"
              rows={auditEvents.nodes}
              sortable={false}
              empty="No event matches these filters."
              columns={[
                {
                  heading: "Event",
                  value: ({ sequence }) => sequence,
                  format: String,
                  render: ({ sequence }) => (
                    <Anchor
                      component="button"
                      inherit
                      miw={24}
                      ta="right"
                      aria-label={`Event ${sequence}`}
                      onClick={() => setOpen(String(sequence))}
                    >
                      {sequence}
                    </Anchor>
                  ),
                },
                timeColumn("When", "at"),
                { heading: "Who", value: ({ actorName }) => actorName },
                {
                  heading: "Action",
                  value: ({ action }) => action,
                  render: ({ action }) => actionInWords(action),
                },
                { heading: "What happened", value: ({ summary }) => summary },
                {
                  heading: "Proposal",
                  value: ({ proposalId }) => proposalId,
                  format: String,
                  render: ({ proposalId }) =>
                    proposalId && can("READ_WORKING_PAPERS") ? (
                      <TextLink href={`/proposals/${proposalId}`} aria-label={`Proposal ${proposalId}`}>
                        {proposalId}
                      </TextLink>
                    ) : (
                      proposalId
                    ),
                },
              ]}
            />
            <Pager pageInfo={auditEvents.pageInfo} />
          </>
        )}
      </Loaded>
      {/^[1-9]\d{0,8}$/.test(open) && <EventDialog sequence={Number(open)} onClose={() => setOpen(null)} />}
    </Section>
  );
}
