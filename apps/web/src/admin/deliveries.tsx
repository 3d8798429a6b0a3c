import { useQuery } from "@apollo/client/react";
import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "@/api/use-action";
import { usePolling } from "@/api/use-polling";
import { formatNumber } from "@/figures/format";
import { FailureAlert } from "@/forms/problems";
import { graphql } from "@/generated";
import type { DeliveriesQuery } from "@/generated/graphql";
import { JobBadge } from "@/layout/job-badge";
import { Section } from "@/layout/page";
import { Loaded } from "@/layout/states";
import { useUrlState } from "@/layout/use-url-state";
import { DataTable } from "@/tables/data-table";
import { Pager } from "@/tables/pager";
import { timeColumn } from "@/tables/time-column";

const DELIVERIES = graphql(`
  query Deliveries($after: String) {
    deliveries(first: 50, after: $after) {
      nodes {
        id
        recipient
        type
        status
        createdAt
        nextAttemptAt
        attempts {
          durationMs
          statusCode
          error
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const RETRY_DELIVERY = graphql(`
  mutation RetryDelivery($id: ID!) {
    retryDelivery(id: $id) {
      id
    }
  }
`);

function lastAnswer({ attempts }: DeliveriesQuery["deliveries"]["nodes"][number]): string | undefined {
  const last = attempts.at(-1);
  return last && (last.error ?? `${last.statusCode ?? "Accepted"} in ${formatNumber(last.durationMs)} ms`);
}

export function Deliveries(): ReactNode {
  const [after] = useUrlState("deliveriesAfter");
  const query = useQuery(DELIVERIES, { variables: { after: after || null } });
  usePolling(query, query.data?.deliveries.nodes.some(({ status }) => status === "PENDING") ? 1000 : 10_000);
  const retry = useAction(RETRY_DELIVERY, { done: "The message is queued again." });
  return (
    <Section title="Delivery log" description="Webhook messages and emails, newest first.">
      <FailureAlert failure={retry.failure} />
      <Loaded query={query} keep>
        {({ deliveries }) => (
          <>
            <DataTable
              name="Delivery log"
              rows={deliveries.nodes}
              sortable={false}
              empty="Nothing has been sent."
              columns={[
                timeColumn("Queued", "createdAt"),
                { heading: "To", value: ({ recipient }) => recipient },
                { heading: "Message", value: ({ type }) => type },
                {
                  heading: "Status",
                  value: ({ status }) => status,
                  render: ({ status }) => <JobBadge status={status} />,
                },
                { heading: "Attempts", value: ({ attempts }) => attempts.length, format: formatNumber },
                { heading: "Last answer", value: lastAnswer },
                timeColumn("Next attempt", "nextAttemptAt"),
                {
                  heading: "Resend",
                  render: ({ id, status }) =>
                    status !== "CANCELLED" && (
                      <Button variant="subtle" size="compact-xs" onClick={() => void retry.run({ id })}>
                        Send again
                      </Button>
                    ),
                },
              ]}
            />
            <Pager name="deliveriesAfter" pageInfo={deliveries.pageInfo} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
